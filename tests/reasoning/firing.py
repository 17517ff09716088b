"""The random test in which each stage and shortcut must fire. A shortcut that no test reaches is not tested."""

FIRING = {
    ("check_questions", "Extralite"): ["graph-model", "graph-emptiness", "graph", "counterexamples"],
    ("check_questions", "Horn"): ["partial-redo", "route-index", "saturated-trees", "inherited-contexts"],
    ("check_questions", "Shiq"): ["folded-model", "strengthening", "cases", "only-parent"],
    ("check_questions", "Abox"): ["model", "tableau-model", "presumed-disjuncts", "wide-disjointness"],
    ("check_questions", "Catalogues"): ["lone-assertion", "quieter-end"],
    ("check_questions", "NonSimple"): ["known-member"],
    ("check_questions", "PartWebs"): ["abbreviations", "covered-chains", "brief-folding"],
    ("check_questions", "Relays"): ["flat-chains"],
    ("check_questions", "PureTerminologies"): ["member", "class-context", "told-path"],
    ("check_questions", "KeyedRecords"): ["kept-model", "key-lemmas"],
    ("check_questions", "UnnamedPaths"): ["brief-tableau", "tableau", "folding"],
    ("check_questions", "Dependencies"): ["automata-first"],
    ("check_starved", "Dependencies"): ["automata-last"],
    ("check_crowded", "PartWebs"): ["narrow-links", "el-part"],
    ("check_crowded", "Regions"): ["abstraction"],
    ("check_crowded", "Horn"): ["least-tableau"],
    ("check_asked_again", "NonSimple"): ["recent-model"],
    ("check_edited", "Abox"): ["earlier-model"],
    ("check_hierarchy", "NearlyHorn"): ["known-subsumers"],
    ("check_reports", "El"): ["saturation", "quick-tableau", "renaming", "known-proof"],
    ("check_reports", "Terminologies"): ["plain-chain", "conjunct", "one-element"],
    ("check_reports", "PureTerminologies"): [
        *("terminology", "stand-in", "one-pass", "fingerprints", "lazy-justification")
    ],
}


def fired_by(check, language):
    return FIRING.get((check.__name__, language.__name__), ())
