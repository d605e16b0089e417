#import "content.typ": prose
#import "parts.typ": *

#let results(problem, words) = {
  let title = text(weight: 600)[#problem.number. #problem.title]
  table(
    columns: (7mm, 1fr, 18mm, 29mm, 40mm),
    align: (left, left, right, left, left),
    stroke: (_, row) => (top: if row > 0 { hairline }),
    inset: (column, _) => (y: 2.8pt, left: if column > 2 { 4pt } else { 0pt }, right: 0pt),
    table.cell(colspan: 4, title),
    if problem.rows != () { eyebrow(words.accepted) },
    ..for row in problem.rows {
      (
        lettered(row.letter),
        row.label,
        if row.symbol != "" [#prose(row.symbol) $=$],
        text(weight: 600, row.value),
        text(fill: muted, row.accepted),
      )
    },
  )
}

// Students follow one another. A name and its code stand again at the top of each page that they reach.
#let key(data) = {
  let words = data.words
  set text(size: 9.5pt)
  set page(
    header: running([#data.course · #data.title], strong(words.key)),
    footer: running(none, context [#words.page #counter(page).get().first()]),
  )
  counter(page).update(data.first_page)
  for copy in data.copies {
    let known-as = (copy.username, copy.student_id).filter(part => part not in ("", copy.name))
    block(below: 2.2em, grid(
      columns: (1fr, auto),
      inset: (y: 4pt),
      grid.header(
        grid.hline(stroke: 0.8pt),
        grid.cell(inset: (y: 6pt), [#text(size: 12pt, weight: 600, copy.name) #h(0.5em) #note(known-as.join(" · "))]),
        grid.cell(inset: (y: 6pt, left: 1em), code(copy, 11pt)),
      ),
      ..for problem in copy.problems {
        (grid.cell(colspan: 2, breakable: problem.rows.len() > 40, results(problem, words)),)
        for row in problem.figures.chunks(3) { (grid.cell(colspan: 2, breakable: false, figures(row, 3)),) }
      },
    ))
  }
}
