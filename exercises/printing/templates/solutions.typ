#import "content.typ": fitted, formula, prose
#import "parts.typ": *

// A line breaks between the parts. One that is much too long for a line breaks at its own signs too.
#let working(step) = layout(size => {
  set par(leading: 0.9em)
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  for part in step.parts {
    let body = if part.first() == "equation" { math.equation(math.display([#formula(part.last())])) } else { prose(part) }
    if measure(body).width > 1.25 * size.width and part.at(-1).at(0, default: "") == "row" { body } else { fitted(body, size.width) }
    [ ]
  }
})

#let worked(step) = block(breakable: false, width: 100%, above: 0pt, below: 0pt, inset: (y: 6pt), stroke: (top: hairline), grid(
  columns: (7mm, 1fr),
  lettered(step.letter),
  {
    block(below: 0.8em, par(leading: 0.5em)[#text(weight: 600, step.label) #h(0.5em) #note(prose(step.why))])
    working(step)
  },
))

#let solutions(data, copy) = booklet(data.words, data.title, copy, {
  masthead(data, data.title, emph(data.words.solutions))
  identity(copy, data.words)
  for (place, problem) in copy.problems.enumerate() {
    if place > 0 { pagebreak() }
    stated(problem, data.words)
    part-title(data.words.solution)
    for step in problem.steps { worked(step) }
    figures(problem.figures, 2)
  }
})
