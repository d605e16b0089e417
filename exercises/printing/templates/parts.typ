// What sheets, keys and solutions share.

#import "content.typ": prose

#let muted = luma(80)
#let hairline = 0.4pt + luma(170)

#let eyebrow(body) = text(size: 7.5pt, weight: 600, tracking: 0.08em, fill: muted, upper(body))
#let part-title(body) = block(sticky: true, above: 1.2em, below: 0.6em, eyebrow(body))
#let note(body) = text(size: 9pt, fill: muted, body)
#let code(copy, size) = text(font: "DejaVu Sans Mono", weight: 700, size: size, fill: black, copy.code)
#let lettered(letter) = if letter != "" { "(" + letter + ")" }

// A tall one is narrowed, to be at most `tallest` times as high as its place is wide.
#let picture(figure, alt, tallest: 1.45) = align(center, image(
  bytes(figure.svg),
  format: "svg",
  alt: alt,
  width: calc.min(1, tallest / figure.aspect) * 100%,
))

#let figures(list, columns) = if list != () {
  grid(columns: (1fr,) * columns, gutter: 6mm, ..list.map(figure => block(breakable: false, {
    picture(figure, figure.caption)
    block(above: 0.6em, width: 100%, align(center, par(leading: 0.4em, note(figure.caption))))
  })))
}

#let problem-title(problem, words) = block(sticky: true, above: 1.4em, below: 0.9em, grid(
  columns: (1fr, auto),
  column-gutter: 1em,
  align: bottom,
  heading(level: 2)[#words.exercise #problem.number.#h(0.5em)#problem.title],
  note(problem.points),
))

#let givens(problem, words) = {
  part-title(words.givens)
  set text(size: 9.5pt)
  set par(leading: 0.4em)
  let rows = problem.givens.map(((label, symbol, value)) => (label, prose(symbol), value))
  let is-wordy = problem.givens.any(given => given.last().len() > 18)
  table(
    columns: (1fr, auto, if is-wordy { 28mm } else { auto }),
    stroke: (_, row) => (top: if row == 0 { 0.7pt } else { hairline }),
    inset: (column, _) => (y: 3.4pt, left: if column == 0 { 0pt } else { 7pt }, right: 0pt),
    ..rows.flatten(),
    table.hline(stroke: 0.7pt),
  )
}

#let stated(problem, words) = {
  problem-title(problem, words)
  block(width: 100%, {
    set par(justify: true)
    prose(problem.statement)
  })
  if problem.figure == none {
    block(width: 60%, givens(problem, words))
  } else {
    block(above: 1.4em, breakable: problem.givens.len() > 30, grid(
      columns: (1fr, 1fr),
      gutter: 7mm,
      align: (horizon, top),
      picture(problem.figure, problem.title),
      givens(problem, words),
    ))
  }
}

#let masthead(data, title, beside) = {
  grid(
    columns: (1fr, auto),
    column-gutter: 1em,
    align: bottom,
    {
      block(eyebrow(data.course))
      heading(level: 1, title)
    },
    beside,
  )
}

// One line, cut short if need be, so that a long name never runs into the page.
#let one-line(body) = box(width: 100%, clip: true, outset: (y: 4pt), box(width: 1000mm, body))

#let running(left-side, right-side) = {
  set text(size: 8.5pt, fill: muted)
  grid(columns: (1fr, auto), column-gutter: 2em, align: bottom, one-line(left-side), right-side)
}

// A student's own pages: an even number of them, with the code on each. The name is kept out of the page's
// style, so that Typst reuses what it laid out for the student before.
#let booklet(words, title, copy, body) = {
  set page(
    header: context {
      let (name, code) = query(<owner>).first().value
      running(name, [#words.code #h(0.3em) #code])
    },
    footer: running(title, context [#words.page #here().page() #words.of #counter(page).final().first()]),
  )
  let name = (copy.name, copy.student_id).filter(part => part != "").join(" · ")
  [#metadata((name, code(copy, 9.5pt)))<owner>]
  body
  [#metadata(none)<end>]
  context if calc.odd(locate(<end>).page()) { pagebreak() }
}

#let identity(copy, words, ..more) = {
  let cell(title, body) = [#block(below: 0.55em, eyebrow(title))#body]
  let name = [#text(size: 12pt, copy.name) #if copy.username != copy.name { note("(" + copy.username + ")") }]
  table(
    columns: (1fr, 34mm, ..more.pos().map(_ => 46mm), auto),
    stroke: 0.5pt,
    inset: 6pt,
    cell(words.name, name),
    cell(words.student_id, text(size: 12pt, copy.student_id)),
    ..more.pos().map(title => cell(title, none)),
    cell(words.code, code(copy, 12pt)),
  )
}
