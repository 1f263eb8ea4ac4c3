"""The words that mean something to the reader. It passes over all others."""

from epiteach.measures.units import DAYS


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


# Numbers

_UP_TO_NINETEEN = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen "
    "fifteen sixteen seventeen eighteen nineteen"
)
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
NUMERALS = {word: value for value, word in enumerate(_UP_TO_NINETEEN.split())}
NUMERALS |= {word: 10 * tens for tens, word in enumerate(_TENS.split(), start=2)}
MULTIPLES = {"hundred": 100, "thousand": 1000, "k": 1000, "million": 10**6, "billion": 10**9}
_ORDINALS = "third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth"
DENOMINATORS = {word: value for value, word in enumerate(_ORDINALS.split(), start=3)}
DENOMINATORS |= {"half": 2, "quarter": 4, "twentieth": 20, "hundredth": 100, "thousandth": 1000}
PLURAL_DENOMINATORS = {f"{word}s": value for word, value in DENOMINATORS.items()} | {"halves": 2}

# Units

TIMES = {word: unit for unit in DAYS for word in (unit, unit[:-1])}
TIMES |= {"yr": "years", "yrs": "years", "y": "years", "mo": "months", "mos": "months"}
TIMES |= {"wk": "weeks", "wks": "weeks"}
PERSON_TIMES = dict.fromkeys(["py", "pys", "pyr", "pyrs", "pyar", "personyears"], "years")
PERSON_TIMES |= {"pm": "months", "pd": "days"}
PEOPLE = _words(
    "people person persons patient patients participant participants worker workers adult adults "
    "child children woman women man men population individual individuals subject subjects staff"
)
CASES = _words("case cases death deaths event events")
# As in "4 more months".
MORE = _words("more extra additional further")
# "The annual risk" has a period.
EVERY = {"annual": "years", "annually": "years", "yearly": "years", "monthly": "months"}
EVERY |= {"weekly": "weeks", "daily": "days"}
# What may touch a number with no space between.
SUFFIXES = (
    _words("x to per in fold times pp") | PEOPLE | CASES | {*MULTIPLES, *TIMES, *PERSON_TIMES}
)

# What a number is about

# A number after one of these names something, as in "year 3" and "aged 55".
LABELS = _words("age ages aged lesson part question stage type visit step") | TIMES.keys()
# A length of time after one of these is a period, even where the answer is a length of time.
DURING = _words("over in during within first")
INTERVAL = _words("ci cis confidence credible interval limit limits level lower upper")
FALLS = _words(
    "lower lowers fewer less shorter reduction reduces reduced decrease decreases decreased drop "
    "smaller rarer safer cuts drops"
)
RISES = _words("higher greater longer more increase increases increased raises rise gain")

# Words that can change what a number claims

NEGATIONS = _words(
    "not no never none neither nor nothing nowhere nope cannot cant dont doesnt didnt isnt wasnt "
    "arent wont wouldnt couldnt shouldnt hardly wrong incorrect false untrue impossible unlikely "
    "doubt disagree deny reject rejected eliminate eliminated opposite mistake distractor "
    "underestimate overestimate"
)
# These make another number out of the one that they apply to.
SCALINGS = (
    _words(
        "twice double doubled doubles doubling halve halved halving thrice triple tripled triples "
        "treble trebled quadruple quadrupled quintuple square squared cube cubed root inverse "
        "inverted reciprocal negated complement log ln logarithm antilog exponentiated factorial "
        "dozen dozens tens hundreds thousands millions billions trillion grand lakh lakhs crore m "
        "mn mil bn ppm milli micro kilo pi negative itself zeros zeroes flipped reversed pairs "
        "decade decades century centuries basis"
    )
    | {*MULTIPLES, *DENOMINATORS, *PLURAL_DENOMINATORS}
) - {"k"}
# These do arithmetic with the number that follows.
OPERATIONS = _words("times x multiplied multiply divide add added subtract subtracted less take")
# How each sets the answer against what follows: above it (1), below it (-1), or only apart (0).
COMPARISONS = {
    **dict.fromkeys(_words("> ≥ over above beyond exceed exceeds exceeding min minimum"), 1),
    **dict.fromkeys(_words("< ≤ under below beneath max maximum"), -1),
    **dict.fromkeys(
        _words(
            "≠ than except exclude excludes excluding without instead besides unlike unequal "
            "different differs far away apart aside barring short outside"
        ),
        0,
    ),
}
# The same, of the word before "than".
COMPARATIVES = {
    **dict.fromkeys(
        _words("more greater higher larger bigger longer better high big up upwards"), 1
    ),
    **dict.fromkeys(_words("less fewer lower smaller shorter worse low small down"), -1),
}
# As in "the interval includes 1".
CONTAINING = _words("include includes including contain contains cross crosses spans covers null")
ROUGHLY = _words("about around approximately approx roughly nearly almost near close just ~")
# These join one of the words above to what it applies to: "not quite equal to the 2.87".
LINKS = ROUGHLY | _words(
    "a an the of to from as or than is are was were be been being will would equal equals "
    "exactly precisely really quite even at anywhere actually same think believe say get got "
    "give gives come comes reach reaches have has had i my it's its option choice pick choose"
)
# In "that is not right" and "then double it", these stand for the answer.
THE_ANSWER = _words(
    "it this that these answer right correct true case value result number figure following "
    "ratio rate risk difference fraction interval estimate"
)
PREPOSITIONS = _words("in for among on during over with")
CLAUSE_BREAKS = _words(
    ", ; : . ! ? ( ) = - so which because since but and while whereas therefore hence thus "
    "meaning although though assuming if as where when sorry"
)
# Any study can be described in these, whether or not its story uses them.
STUDY_WORDS = _words(
    "exposed unexposed treated vaccinated ill sick group groups arm arms study significant "
    "protective adjusted"
)
