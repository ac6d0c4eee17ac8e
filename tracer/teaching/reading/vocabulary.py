"""The words and signs of a typed trace, as regular expressions."""

import re

_THINGS = r"(?:values?|options?|colou?rs?|choices?|rows?|col(?:umn)?s?|squares?|positions?|moves?)"
_SORTS = r"(?:(?:more|other|further|legal|valid|remaining|possible|untried|consistent|safe) )"
_NOT = r"(?:no|not|without|never|nothing|none|zero|(?:does|did|do|is|was|are|has|wo)n'?t|cannot)"
_BETWEEN = (
    r"(?:domains?|is|are|was|were|be|been|to|gets?|becomes?|goes|any|more|further|new|other|a|an"
    r"|need(?:ed)?|else|had|have|yet|longer|cause|causes|of|for|with)"
)
_CUT = r"(?:remov|prun|delet|eliminat|exclud)(?:e[ds]?|ings?|al|ion)"
_CLASH = r"(?:conflict(?! set)|clash|violat|attack|threaten)\w*"
_WIPED = r"wipe[ds]?(?:[- ]?out)?|dwo|annihilat\w+"
_EMPTIED = rf"(?:an )?empty(?:[- ]domain| set)?|emptied|empties|{_WIPED}"
_NO_VALUES = (
    rf"no {_SORTS}*{_THINGS}(?! (?:\w+ )?(?:{_CUT}|lost))(?: (?:are |is )?(?:left|remain\w*))?"
    rf"|no(?:thing|ne)(?: else)? (?:left|remains)(?! to prune)|nothing(?= for)|exhausted"
    rf"|(?:runs? |ran )?out of {_THINGS}"
)

BRACES = r"\s*\{(?:[^{}]|\{[^{}]*\})*\}"
END = r"(?=\s*(?:[,;.!)\]|]|$))"
IS = r"\s*(?::=|==?(?!>)|<-)\s*"
EMPTY_SET = r"(?:∅|\{\s*∅?\s*\}|\[\s*\])"
EMPTY = rf"(?:(?:{_EMPTIED}|{_NO_VALUES})(?!\w|\s*[{{=]))"
UNIT = rf"(?:(?:the )?{_THINGS}\s*)?"  # before a value
COUNTED = (  # after a number that is no value
    rf"\s+{_SORTS}*(?:{_THINGS}|nodes?|steps?|checks?|times|assignments?|backtracks|dead[- ]ends"
    r"|neighbou?rs?|constraints?|tries|attempts?|variables?|solutions|failures"
    r"|conflicts(?! with))\b"
)

# What may follow a variable.
LINKS = (
    r"(?:\s*(?:[:=]>?|->|[-–—(∈]|'s\b|(?:is|are|has|have|now|then|also|both|all|only|just|still"
    r"|again|becomes?|became|go|goes|gets|would|will|be|left|with|domains?)\b))*\s*"
)
_ADVERBS = r"(?:\s*(?:'s|domains?|now|then|also|both|all|each|only|just|still|again|will)\b)*\s*"
LOSES = (
    r"\s*(?:!=|≠|<>|=/=|/=|-=|\\|:\s*-(?=\w)|(?:-(?!>)|–)(?=\S))\s*"
    rf"|{_ADVERBS}(?:los(?:es?|t|ing)|drops?|minus|can(?:'t|not| no longer) (?:be|take|use))\b"
    rf"|\s*[:(]\s*(?:{_CUT}|loses?)\b:?(?!.{{0,24}}\b(?:from|in)\b)"
)
REGAINS = rf"{_ADVERBS}(?:regains?|gets? back|gets?(?=(?:[ ,]+\w+){{1,4}} back\b)|recovers?|\+=?)"
KEEPS = (
    rf"{LINKS}(?:∈|(?:keeps?|can only be|can still be|(?:reduced|restored|reset|down|back|shrinks)"
    r" to|remaining|remains?)\b:?)"
    rf"|{_ADVERBS}can{_ADVERBS}(?<=only )be\b|\s*(?:to|with)(?=\s*[{{\[])"
    rf"|{_ADVERBS}(?:is |are )?{_ADVERBS}(?:has|have|becomes?|left with"
    rf"|with(?= only| just))\b{_ADVERBS}"
)
TAKES = (
    r"\s*(?:(?:is|gets|now|then) )*(?:assigned|set|colou?red|given|placed|gets|takes|tries|goes"
    r"|moves|at|@)(?: (?:to|in|at|on))?(?!\w)"
)
TAKES_AFTER_A_VERB = r"\s*(?:to|in|into|at|on|as|with|be)\b"
COPULA = rf"{IS}|{_ADVERBS}(?:is|are|(?:can|must|has to){_ADVERBS}be)\b{_ADVERBS}"
LOOSELY = r"\s*(?:=>|->|[:|–—/]|-\s|\.(?=\w))?"

# What may follow values.
_PASSIVE = r"(?:\s*(?:is|are|gets?|now|both|all|also|then)\b)*\s*\(?"
ARE_CUT = (
    rf"{_PASSIVE}(?:removed|pruned|deleted|eliminated|(?:crossed|ruled) (?:out|off)|gone)\b\)?"
)
ARE_BACK = rf"{_PASSIVE}(?:restored|(?:comes? |put |added )?back(?! ?track| to| up))\b"
WERE_CUT = (
    r"\s*\(?(?:(?:was|were|is|are|has been) )?(?:already|earlier|previously|not available"
    r"|skipped)\b|\s*(?:was|were|had|has been)\b"
)
TOWARDS = (
    rf"(?P<how>{ARE_CUT}|{ARE_BACK}|\s*(?:is |are )?(?:left|remains?))?"
    r"\s*(?:(?P<away>from|off(?: of)?|out of|out (?:in|from|for)|∉)|to|into|for|in|of|on)(?!\w)"
)

# What may stand before a set of variables, or of assignments.
BLAME = r"(?:(?:conflict|jump(?:back)?|parent)[- _]?set|conf(?:licts)?|cs)(?![^\W_])"
NO_GOOD = r"(?:no-?goods?|learn(?:s|ed|t)?|forbid)\b"

# Words that stand alone. The first that fits counts.
_WORDS = {
    "unsolvable": rf"(?:no solutions?(?: exists?| found)?|unsolvable|unsatisfiable){END}",
    "exhausted": _NO_VALUES,
    "nothing": rf"{_NOT}(?: {_BETWEEN})*(?: values?)?(?: {_BETWEEN})* (?:{_CLASH}|{_CUT}|{_WIPED}"
    r"|empt\w+|dead[- ]ends?|change[ds]?|backtrack\w*|problems?|fail\w*|[ae]ffect\w*|solutions?"
    r"|lost)|non-?empty|none|nothing|unchanged|n/a",
    "count": rf"\d+{COUNTED}|(?:step|line|node|iteration|depth|level|size|mrv|lcv|deg(?:ree)?|nodes"
    r"|total|question|part|ac)\s*[-#=:]?\s*\d+(?:\.\d+)*|\d+(?:st|nd|rd|th)"
    r"|\|\s*\w+\s*\|\s*=\s*\d+",
    "idle": r"(?:for a|find a|partial|towards a) solution|first[- ]fail|forward[- ]check\w*|as well"
    r"|backtracking (?:search|algorithm)|(?:left|right) to (?:left|right)",
    "revise": r"revis(?:e|ing)",
    "restore": r"restor(?:e[ds]?|ing)|(?:put|give|add)(?:s|ting|ing)? back|re-?add\w*|unprune\w*"
    r"|reset\w*",
    "prune": rf"{_CUT}|(?:cross|rule|strike|knock)\w* (?:out|off)|cross\w*|strikes?|drops?"
    r"|los(?:es?|t)|takes? (?:away|out)|kills?|blocks?|cuts?|discard\w*|rm|del",
    "undo": r"undo\w*|un-?assign\w*|retract\w*|unset|take back|pop",
    "empty": rf"{_EMPTIED}|emptying|∅",
    "dead": r"dead[- ]?end",
    "back": r"back[- ]?track(?:s|ed|ing)?|back[- ]?jump\w*|jump(?: back)?|back(?: up)?|return\w*"
    r"|bt|↩|↑",
    "reject": r"reject\w*",
    "clash": rf"{_CLASH}|inconsistent|invalid|illegal|unsafe|same (?:as|row|col\w*|diag\w*)|diag\w*"
    r"|not (?:ok|okay|allowed|valid|consistent|safe|possible)",
    "fail": r"fail\w*|stuck|bad|nope|no good|wrong|blocked|(?:does ?n'?o?t|won'?t) work|[x✗]"
    r"|no(?=\s*(?:[^\w\s]|$))",
    "fine": r"ok(?:ay)?|fine|good|yes|works|safe|consistent|valid|✓",
    "aside": r"allow|add",
    "solution": r"solution|solved",
    "answer": r"answer|result|final|success\w*|goal|completed?",
    "reason": r"because|since|as|by|due to|instead of|rather than|tied?|ties|skip\w*|vs|than|reason"
    r"|can(?:'t|not) (?:use|try|take|be)",
    "try": r"assign(?:ed|s|ing)?|tr(?:y|ied|ies|ying)|retry|set(?:s|ting)?|let|pick\w*"
    r"|choo?s\w+|select\w*"
    r"|us(?:e|ing)|plac\w+|put|colou?r|give|mov(?:e[ds]?|ing)|switch\w*|chang(?:e[ds]?|ing)"
    r"|takes?|make|(?:next )?value(?=\s*[:=])",
    "left": r"left|remain\w*|leav\w+|reduc\w+|narrow\w*|shrinks|domains?|giving|gives",
    "so": r"so|then|next|now|hence|therefore|thus|but|finally|lastly",
}
WORD = re.compile("|".join(rf"(?P<{kind}>{words})(?!\w)" for kind, words in _WORDS.items()), re.I)
MARK = "(?:{})(?!\\w)".format(
    "|".join(_WORDS[kind] for kind in ("reject", "clash", "fail", "fine", "dead"))
)
MARKED = rf"(?:\s*(?:[-–—:(,]|->|=>|(?:is|are|all|both|also|which)\b))*\s*{MARK}"

# These change nothing. Other words do no harm either, unless the answer seems wrong there.
_IDLE = """
about above accept accepted according adjacent after again against algorithm all along
alphabetical alphabetically already also an and another any anything arc arcs are assignment
assignments at available away be been before begin being below between board both branch can
cause causes check checked checking checks child choice col color colored colors colour coloured
colours column columns comes consistency constrained constraining constraint constraints
continue could current degree depth did do does done down each earlier either else end every
everything exactly fc fewest finish finished first for forced found from further get gets go
goes going got had happens has have having here how if immediately in inference initial
initially instead into is it its just keep kept last later lcv leads least legal level like ll
mac makes making mean means minimum more most mrv must my need needed needs neighbor neighbors
neighbour neighbours new node of off on once one only onto option options or order other others
our out over possible previous propagate propagation queen queens reach reached region regions
results root row rows same satisfied search second see should smallest some square squares start
starting state stay stays step steps still stop that thats the their them there these they third
this those three through time to too trace tree turn two unassigned under until up update
updated us val value values var variable variables very was way we well were what when where
which while will with would yet you
"""
IDLE = frozenset(_IDLE.split())

NUMBERING = (
    r"[\s|`+*>-]*(?:o\s+(?![=:]))?(?:(?:step\s*|#)\d+[.):]?|\(?(?:\d+|[a-z]|[ivx]+)[.)](?!\S)"
    r"|\d+(?:\.\d+)+\.?|\[\d+\])"
)
LEGEND = re.compile(
    r"\b(?:notation|means|e\.g|legend|key|format|convention|example|denotes?)\b", re.I
)
HEADING = re.compile(
    r"\W*(?:\w+ )?(?:order\w*|constraints?|variables|neighbou?rs|edges|borders|adjacen\w+|name"
    r"|question)\b",
    re.I,
)
SUMMARY = re.compile(
    rf"\d+{COUNTED}|\b(?:total|in all|overall|once|twice|were|was|had|summary|note|check"
    rf"|verif\w+)\b",
    re.I,
)
