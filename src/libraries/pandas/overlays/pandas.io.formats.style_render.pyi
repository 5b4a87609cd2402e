# These are declared to give the base class, which would end a chain of styling calls.
from pandas.io.formats.style import Styler

class StylerRenderer:
    _returns_format: Styler
    _returns_format_index: Styler
    _returns_format_index_names: Styler
    _returns_relabel_index: Styler
