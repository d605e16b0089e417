#import "content.typ": prose
#import "parts.typ": *

#let tick(word) = [#box(square(size: 3.8mm, stroke: 0.6pt), baseline: 0.7mm) #h(0.2em) #word]

#let answer-boxes(questions, words) = grid(
  columns: (7mm, 1fr, auto, 42mm, auto, auto),
  align: (left + horizon, left + horizon, right + horizon, left + horizon, left + horizon, right + horizon),
  inset: (column, _) => (y: 0.9mm, left: (0mm, 0mm, 3mm, 2mm, 2mm, 5mm).at(column)),
  ..for question in questions {
    if "before" in question { (grid.cell(colspan: 6, inset: (y: 2.5mm), emph(question.before)),) }
    let label = pad(y: if question.note == "" { 0mm } else { 1mm }, {
      set par(leading: 0.45em)
      question.label
      if question.note != "" { linebreak() + note(question.note) }
    })
    let cells = if question.kind == "yes-no" {
      ([], block(height: 7.5mm, [#tick(words.yes) #h(5mm) #tick(words.no)]), [], [])
    } else {
      (
        if question.symbol != "" [#prose(question.symbol) $=$],
        rect(width: 100%, height: 7.5mm, stroke: 0.6pt),
        question.unit,
        note(question.tolerance),
      )
    }
    (lettered(question.letter), label, ..cells).map(cell => grid.cell(breakable: false, cell))
  },
)

#let axes(question) = {
  let (across, up, side) = (28, 10, 5mm)
  block(below: 0.7em, pad(left: 12mm, text(size: 9.5pt, question.y)))
  pad(left: 12mm, block(width: across * side, {
    block(width: 100%, height: up * side, below: 7mm, stroke: (left: 0.8pt, bottom: 0.8pt), curve(
      stroke: 0.3pt + luma(185),
      ..for x in range(1, across + 1) { (curve.move((x * side, 0mm)), curve.line((x * side, up * side))) },
      ..for y in range(up) { (curve.move((0mm, y * side)), curve.line((across * side, y * side))) },
    ))
    align(center, text(size: 9.5pt, question.x))
  }))
}

#let bare-bodies(question, words) = grid(
  columns: (3fr, 2fr),
  gutter: 6mm,
  rect(width: 100%, stroke: hairline, inset: 3mm, picture(question.figure, question.label, tallest: 0.95)),
  {
    eyebrow(words.labels)
    set text(size: 9.5pt)
    let rows = question.labels.map(((symbol, meaning)) => (prose(symbol), meaning))
    grid(columns: 2, column-gutter: 3mm, row-gutter: 2.6mm, ..rows.flatten())
  },
)

#let drawing(question, words) = block(breakable: false, above: 1.4em, grid(
  columns: (7mm, 1fr),
  lettered(question.letter),
  {
    block(below: 0.6em, question.label)
    block(par(leading: 0.5em, note(question.note)))
    if question.kind == "diagram" { bare-bodies(question, words) } else { axes(question) }
  },
))

#let questions(problem, words) = {
  part-title(words.answers)
  let typed = ()
  for question in problem.questions {
    if "symbol" in question {
      typed.push(question)
      continue
    }
    if typed != () { answer-boxes(typed, words) }
    typed = ()
    drawing(question, words)
  }
  if typed != () { answer-boxes(typed, words) }
}

#let sheet(data, copy) = booklet(data.words, data.title, copy, {
  masthead(data, data.title, note(copy.points))
  identity(copy, data.words, data.words.signature)
  block(par(leading: 0.5em, note(copy.how)))
  for (place, problem) in copy.problems.enumerate() {
    if place > 0 { pagebreak() }
    stated(problem, data.words)
    questions(problem, data.words)
  }
})
