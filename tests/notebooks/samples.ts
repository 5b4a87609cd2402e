/** Notebooks in text formats. A line that ends in `#! code` has that error, and no other has any. */
const fenced = (text: string) => text.replaceAll("'''", '```');

export const SAMPLES: Readonly<Record<string, string>> = {
  'report.qmd': fenced(`---
title: "A: b"
jupyter: python3
---
'''{python}
#| label: first
n = 1
n.nope  #! attr-defined
'''
'''{r}
x <- c(1, 2
'''
'''{python}
#| eval: false
n = "not run"
'''
'''{python, eval=FALSE}
nope
'''
'''{python}
#| error: true
n + ""
'''
'''python
only shown
'''
'''{{python}}
only shown
'''
\`'''markdown
'''{python}
only shown
'''
\`'''
1. In a list:

   '''{python echo=false}
   for i in range(n):
       print(r.x, i + "")  #! operator
   '''
'''{python}
'''
'''{python}
early  #! name-defined
'''
{{< include _setup.qmd >}}
'''{python}
included
'''
`),
  'unevaluated.qmd': fenced(`---
execute:
  eval: false
---
'''{python}
nope
'''
'''{python}
#| eval: true
nope  #! name-defined
`),
  'myst.md': fenced(`---
kernelspec:
  name: python3
---
'''{code-cell} ipython3
:tags: [hide-input]

%matplotlib inline
n = 1
n + ""  #! operator
'''
'''{code-cell}
---
tags:
  - raises-exception
---
n.nope
'''
'''{code-cell} python
:tags: [skip-execution]
nope
'''
'''python
only shown
'''
<!--
'''{code-cell}
commented out
'''
-->
\`'''{exercise}
'''{code-cell}
inner = 1
'''
\`'''
:::{code-cell} python
inner.nope  #! attr-defined
:::
`),
  'paired.md': fenced(`---
jupyter:
  jupytext:
    formats: ipynb,md
---
'''python
n = 1
'''
<!-- #region -->
'''python
only shown
'''
<!-- #endregion -->
~~~python
only shown
~~~
'''python active="md"
only shown
'''
'''bash
ls -l
'''
'''python tags=["raises-exception"]
n.nope
'''
'''python
n + ""  #! operator
'''
`),
  'reactive.py': `import marimo

app = marimo.App(width="medium")

with app.setup:
    import json


@app.cell(hide_code=True)
def _(
    double,
    n,
):
    _own: str = """
text at the margin
"""
    double(n).nope  #! attr-defined
    json.lods  #! attr-defined
    later.upper()
    return


@app.function
def double(x: int) -> int:
    return x + ""  #! operator


@app.cell
async def _(n):
    def shadows(later):
        return later

    _own = n
    nope  #! name-defined
    return (
        shadows,
    )


@app.cell(disabled=True)
def _():
    off = 1 + ""
    return


@app.cell
def _():
    n = 1
    later = "a"
    return (n,)


@app.cell
def _():
    return


if __name__ == "__main__":
    app.run()
`,
  'percent.py': `# %%
# %time n = 1 + ""  #! operator
# %% [markdown]
# Prose
# %%
n = "again"
`
};
