"""What every sheet says."""

from exercises.language import Text

WORDS = {
    "name": Text("Name", "Nome"),
    "student_id": Text("Student number", "Matricola"),
    "code": Text("Code", "Codice"),
    "signature": Text("Signature", "Firma"),
    "page": Text("Page", "Pagina"),
    "of": Text("of", "di"),
    "exercise": Text("Exercise", "Esercizio"),
    "givens": Text("Given data", "Dati"),
    "answers": Text("Answers", "Risposte"),
    "yes": Text("yes", "sì"),
    "no": Text("no", "no"),
    "key": Text("Answer key", "Risultati"),
    "accepted": Text("Accepted", "Intervallo accettato"),
    "solutions": Text("Worked solutions", "Soluzioni svolte"),
    "solution": Text("Solution", "Soluzione"),
    "labels": Text("Labels", "Etichette"),
}

HOW = Text(
    "Your numbers are your own. Write each result in its box, in the unit beside it, or with another unit of "
    "your choice. The tolerance is at the right. Write decimals with a point, and no thousands mark.",
    "I tuoi dati sono personali. Scrivi ogni risultato nella sua casella, nell’unità indicata accanto o con "
    "un’altra a tua scelta. La tolleranza è a destra. Usa la virgola decimale, senza separare le migliaia.",
)
HOW_WITH_UNITS = Text(
    "Your numbers are your own. Write each result in its box with its unit: without one it earns nothing. "
    "The tolerance is at the right. Write decimals with a point, and no thousands mark.",
    "I tuoi dati sono personali. Scrivi ogni risultato nella sua casella con l’unità di misura: senza, non "
    "vale nulla. La tolleranza è a destra. Usa la virgola decimale, senza separare le migliaia.",
)
ONE_POINT = Text("1 point", "1 punto")
POINTS = Text("{points} points", "{points} punti")
RANGE = Text("{low} to {high}", "da {low} a {high}")
SKETCH = Text(
    "Sketch the curve, and mark the scales on both axes.", "Traccia la curva e indica la scala sui due assi."
)
LOGARITHMIC = Text("{caption}, logarithmic scale", "{caption}, scala logaritmica")
ON_A_RECORDING = Text(
    "These are measured on your recording: download it from this problem’s page on the site.",
    "Queste grandezze si misurano sulla tua acquisizione: scaricala dalla pagina del problema sul sito.",
)
