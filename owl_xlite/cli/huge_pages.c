/* Has Linux back a large heap with transparent huge pages. Reasoning reads all over the heap, and with ordinary
 * pages each read first waits for the page tables. Python offers its allocators to C alone. */

#include <Python.h>
#include <malloc.h>
#include <stdint.h>
#include <sys/mman.h>
#include <sys/resource.h>

#define MIB (1 << 20)
#define ARENA MIB /* Python keeps its small objects in arenas of this size. */
#define HUGE_PAGE (2 * MIB)
#define BLOCK (32 * MIB)
#define LARGE_HEAP (32 * MIB) /* A smaller one gains too little to pay for fresh huge pages. */

static PyObjectArenaAllocator usual_arenas;
static PyMemAllocatorEx usual_memory;
static Py_ssize_t usual_bytes;       /* How far the arenas have grown, until the heap is large. */
static char *block_next, *block_end; /* What is left of the latest block. */
static void *spare_arena;            /* The start of a list: each holds the address of the next. */

/* Returns the first huge page in the memory. If the kernel declines, it stays ordinary memory. */
static char *advise(void *memory, size_t size) {
    uintptr_t start = ((uintptr_t)memory + HUGE_PAGE - 1) & ~(HUGE_PAGE - 1);
    madvise((void *)start, ((uintptr_t)memory + size - start) & ~(HUGE_PAGE - 1), MADV_HUGEPAGE);
    return (char *)start;
}

/* glibc would give each large table back to the kernel, and ask for fresh pages for the next. */
static void keep_freed_memory(void) {
#ifdef __GLIBC__
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, -1);
#endif
}

/* An arena is smaller than a huge page, so they are cut from blocks. Other sizes are for the interpreter's stack. */
static void *take_arena(void *context, size_t size) {
    if (size != ARENA)
        return usual_arenas.alloc(context, size);
    if (usual_bytes < LARGE_HEAP) {
        usual_bytes += ARENA;
        return usual_arenas.alloc(context, size);
    }
    if (spare_arena) {
        void *arena = spare_arena;
        spare_arena = *(void **)arena;
        return arena;
    }
    if (block_next == block_end) {
        void *block = usual_arenas.alloc(context, BLOCK + HUGE_PAGE);
        if (!block)
            return NULL;
        block_next = advise(block, BLOCK + HUGE_PAGE);
        block_end = block_next + BLOCK;
        keep_freed_memory();
    }
    block_next += size;
    return block_next - size;
}

/* Half a huge page cannot be given back, so it is kept for the next arena. */
static void free_arena(void *context, void *arena, size_t size) {
    if (size == ARENA && block_end) {
        *(void **)arena = spare_arena;
        spare_arena = arena;
        return;
    }
    if (size == ARENA)
        usual_bytes -= ARENA;
    usual_arenas.free(context, arena, size);
}

/* The tables of large dictionaries and sets come from here. */
static void *take_memory(void *context, size_t size) {
    void *memory = usual_memory.malloc(context, size);
    if (memory && size >= 2 * HUGE_PAGE && block_end)
        advise(memory, size);
    return memory;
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
        PyMemAllocatorEx advising = usual_memory;
        advising.malloc = take_memory;
        PyMem_SetAllocator(PYMEM_DOMAIN_RAW, &advising);
    }
    Py_RETURN_NONE;
}

static PyMethodDef functions[] = {{"enable", enable, METH_NOARGS, NULL}, {NULL}};
static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "huge_pages", .m_methods = functions};

PyMODINIT_FUNC PyInit_huge_pages(void) { return PyModuleDef_Init(&definition); }
