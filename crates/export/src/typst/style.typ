// What a handout and a slideshow have in common.

#let house-style(body) = {
  set text(font: ("New Computer Modern", "Libertinus Serif", "DejaVu Sans"))
  set par(linebreaks: "simple")
  set math.mat(column-gap: 0.9em, row-gap: 0.35em)
  set table(stroke: none)
  set outline(depth: 2)
  show math.equation.where(block: true): set block(spacing: 0.95em, breakable: true)
  show link: set text(fill: rgb("#1a4b8c"))
  show "--": set text(ligatures: false)
  show raw: set text(hyphenate: false)
  body
}

