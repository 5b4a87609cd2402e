# The package has `py.typed`, but its own examples break its annotations: they give `Trainer` any
# dataset and any collator, and the processors tensors.
_annotations_are_unchecked = True
