"""Code that the browser sends to a kernel as text. It needs nothing installed there."""
