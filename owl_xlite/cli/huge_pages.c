/* Once Python's heap is large, it grows in transparent huge pages that a second core fetches ahead of their use.
 *
 * Reasoning reads all over the heap, and with ordinary pages each read first waits for the page tables. A virtual
 * machine can also take seconds to supply a fresh gigabyte. Only C can replace Python's allocators. */

#include <Python.h>
#include <malloc.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <sys/resource.h>

#define MIB (1 << 20)
#define ARENA MIB /* Python keeps its small objects in arenas of this size, and its stack in smaller pieces. */
#define HUGE_PAGE (2 * MIB)
#define HEAP_STEP (32 * MIB)
#define LARGE_HEAP (256 * MIB) /* A smaller one gains next to nothing. */

static PyObjectArenaAllocator usual_arenas;
static PyMemAllocatorEx usual_memory;
static Py_ssize_t arena_bytes;     /* How far the arenas have grown, until the heap is large. */
static _Atomic uintptr_t heap_end; /* Of its huge pages so far, or 0 while the heap is small. */
static void *spare_arena;          /* The start of a list: each holds the address of the next. */

static uintptr_t huge_page_at(void *address) { return (uintptr_t)address / HUGE_PAGE * HUGE_PAGE; }

/* From now on malloc takes everything from one heap, which grows in steps and never shrinks. */
static void begin_large_heap(void) {
    if (mallopt(M_TRIM_THRESHOLD, -1) && mallopt(M_MMAP_MAX, 0) && mallopt(M_TOP_PAD, HEAP_STEP))
        heap_end = huge_page_at(sbrk(0)) + HUGE_PAGE; /* The one before may begin outside the heap. */
}

/* Changes no byte, so Python may use the pages meanwhile. */
static void *fetch_pages(void *start) {
    for (uintptr_t page = (uintptr_t)start; page < heap_end; page += HUGE_PAGE)
        atomic_fetch_add((atomic_char *)page, 0);
    return NULL;
}

/* If the kernel declines either request, the pages come as usual. */
static void follow_heap(void) {
    uintptr_t start = heap_end, end = huge_page_at(sbrk(0));
    pthread_t thread;
    if (end > start && atomic_compare_exchange_strong(&heap_end, &start, end)) {
        madvise((void *)start, end - start, MADV_HUGEPAGE);
        if (pthread_create(&thread, NULL, fetch_pages, (void *)start) == 0)
            pthread_detach(thread);
    }
}

static void *take_memory(void *context, size_t size) {
    void *memory = usual_memory.malloc(context, size);
    if (heap_end)
        follow_heap();
    return memory;
}

static void *take_arena(void *context, size_t size) {
    if (size == ARENA && !heap_end && (arena_bytes += ARENA) > LARGE_HEAP)
        begin_large_heap();
    if (size != ARENA || !heap_end)
        return usual_arenas.alloc(context, size);
    if (!spare_arena)
        return take_memory(usual_memory.ctx, size);
    void *arena = spare_arena;
    spare_arena = *(void **)arena;
    return arena;
}

/* In a large heap an arena may be from either allocator, so it is kept for the next. */
static void free_arena(void *context, void *arena, size_t size) {
    if (size == ARENA && heap_end) {
        *(void **)arena = spare_arena;
        spare_arena = arena;
    } else {
        arena_bytes -= size == ARENA ? ARENA : 0;
        usual_arenas.free(context, arena, size);
    }
}

static int is_unlimited(int resource) {
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur == RLIM_INFINITY;
}

/* Not under ulimit: a heap that is used up to its last byte leaves Python none with which to report that. */
static PyObject *enable(PyObject *module, PyObject *unused) {
    if (!usual_arenas.alloc && is_unlimited(RLIMIT_AS) && is_unlimited(RLIMIT_DATA)) {
        PyObject_GetArenaAllocator(&usual_arenas);
        PyObject_SetArenaAllocator(&(PyObjectArenaAllocator){usual_arenas.ctx, take_arena, free_arena});
        PyMem_GetAllocator(PYMEM_DOMAIN_RAW, &usual_memory);
        PyMemAllocatorEx following = usual_memory;
        following.malloc = take_memory;
        PyMem_SetAllocator(PYMEM_DOMAIN_RAW, &following);
    }
    Py_RETURN_NONE;
}

static PyMethodDef functions[] = {{"enable", enable, METH_NOARGS, NULL}, {NULL}};
static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "huge_pages", .m_methods = functions};

PyMODINIT_FUNC PyInit_huge_pages(void) { return PyModuleDef_Init(&definition); }
