"""The paper's purposes and periods, from the ways that people write them. Other words are kept as they are."""

import re
from collections.abc import Callable

from nearroad.loading.kind import Field

_PURPOSES = {
    "work": "",
    "school": "",
    "social_recreation": "socialrecreational",
    "shopping": "",
    "personal_business": "",
    "other": "",
    "home_based_work": "hbw",
    "home_based_other": "hbo hbnw homebasednonwork",
    "non_home_based": "nhb",
}
_PERIODS = dict.fromkeys(
    ["morning", "am_peak", "am_offpeak", "pm_offpeak", "pm_peak", "evening", "peak", "offpeak"], ""
)


def _speller(known: dict[str, str]) -> Callable[[str], str]:
    spellings = {each: name for name, others in known.items() for each in (name.replace("_", ""), *others.split())}
    return lambda word: spellings.get(re.sub(r"[\W_]", "", word.casefold()), word)


PURPOSE = Field("purpose", spell=_speller(_PURPOSES))
PERIOD = Field("period", spell=_speller(_PERIODS))
