"""Why a text could not be read, and how to mend it."""

from exercises.language import Text

EMPTY = Text("There is no number here.", "Qui non c'è nessun numero.")
TOO_LONG = Text(
    "This is too long: use at most {limit} characters.",
    "Il testo è troppo lungo: usa al massimo {limit} caratteri.",
)
NO_NUMBER = Text(
    "“{text}” is not a number. Start with the number, in digits, and put the unit after it.",
    "«{text}» non è un numero. Scrivi prima il numero, in cifre, e poi l'unità.",
)
UNEXPECTED = Text(
    "“{text}” cannot be read here. Write one number or calculation, then its unit.",
    "«{text}» non è leggibile in questo punto. Scrivi un solo numero o calcolo, poi la sua unità.",
)
UNFINISHED = Text(
    "The calculation is unfinished: a number is missing.", "Il calcolo è incompleto: manca un numero."
)
BRACKETS = Text("The brackets do not match.", "Le parentesi non sono bilanciate.")
TOO_DEEP = Text(
    "Brackets, signs and functions can be nested at most {limit} deep.",
    "Parentesi, segni e funzioni si possono annidare al massimo per {limit} livelli.",
)
EQUATION = Text(
    "Write only the result, with at most a name before it, as in “C = 2.5”.",
    "Scrivi solo il risultato, preceduto al massimo da un nome, come in «C = 2,5».",
)
TWO_VALUES = Text(
    "“{first}” and “{second}” are not the same value. Give only one, or put * between them to multiply.",
    "«{first}» e «{second}» non sono lo stesso valore. Indicane uno solo, oppure usa * per moltiplicarli.",
)
UNIT_IN_NAME = Text(
    "In “{name}”, “{unit}” could be the unit. Write the unit after the number.",
    "In «{name}», «{unit}» potrebbe essere l'unità. Scrivi l'unità dopo il numero.",
)
PLUS_MINUS = Text("Give one value, without ±.", "Indica un solo valore, senza ±.")

BAD_NUMBER = Text(
    "“{text}” is not a number: check its points and commas.",
    "«{text}» non è un numero: controlla punti e virgole.",
)
RAISED_POINT = Text(
    "The raised dot could be a decimal point or a product. Write a point, or *.",
    "Il punto a mezza altezza può indicare i decimali o un prodotto. Scrivi la virgola, oppure *.",
)
THOUSANDS = Text(
    "“{text}” could be {whole} or {decimal}. Write the one that you mean.",
    "«{text}» può voler dire {whole} oppure {decimal}. Scrivi quello che intendi.",
)
MISSING_OPERATOR = Text(
    "Two numbers follow each other at “{text}”. Join them, or put a sign such as * between them.",
    "Ci sono due numeri di seguito in «{text}». Uniscili, oppure separali con un segno come *.",
)
POWER_OF_TEN = Text(
    "The power of ten in “{text}” is unclear. Write it as in 2.5e-3 or 2.5*10^-3.",
    "La potenza di dieci in «{text}» non è chiara. Scrivila come in 2,5e-3 oppure 2,5*10^-3.",
)
SEXAGESIMAL = Text(
    "In “{text}”, minutes and seconds must be below 60, and only the last part can have decimals.",
    "In «{text}» primi e secondi devono essere minori di 60, e solo l'ultima parte può avere decimali.",
)

DIVISION_BY_ZERO = Text("This divides by zero.", "C'è una divisione per zero.")
OUT_OF_RANGE = Text(
    "This number is too large or too small to work with.",
    "Questo numero è troppo grande o troppo piccolo per essere calcolato.",
)
NOT_FINITE = Text("The value must be a finite number.", "Serve un numero finito.")
TOWER = Text("An exponent cannot hold another power.", "Un esponente non può contenere un'altra potenza.")
NOT_REAL = Text(
    "“{name}” has no real value for this number.", "«{name}» non ha un valore reale per questo numero."
)
GROUPING = Text(
    "This can be grouped in two ways at “{text}”. Add brackets, as in 1/(2π) or (1/2)π.",
    "In «{text}» l'ordine delle operazioni è ambiguo. Aggiungi le parentesi, come in 1/(2π) o (1/2)π.",
)
NEEDS_BRACKETS = Text(
    "Put the argument in brackets: {name}(…).", "Metti l'argomento tra parentesi: {name}(…)."
)
LOG = Text(
    "“log” is ambiguous: write ln for base e, or log10 for base 10.",
    "«log» è ambiguo: scrivi ln per la base e, oppure log10 per la base 10.",
)
NEEDS_ANGLE = Text(
    "“{name}” takes an angle or a pure number.", "«{name}» richiede un angolo o un numero puro."
)
NEEDS_PURE_NUMBER = Text(
    "“{name}” takes a pure number, with no unit.", "«{name}» richiede un numero puro, senza unità."
)
FRACTIONAL_ANGLE = Text(
    "An angle can be raised only to a whole power.", "Un angolo si può elevare solo a una potenza intera."
)
UNLIKE_TERMS = Text(
    "The terms of this sum are not of one kind. Give each its unit, or use brackets, as in (1 + 2) mm.",
    "I termini della somma non sono omogenei. Dai a ognuno la sua unità, o usa le parentesi: (1 + 2) mm.",
)
CONVERTED_TWICE = Text(
    "This has both an angular unit and a conversion by hand, so it would be converted twice. "
    "Keep only one of them.",
    "Ci sono sia un'unità angolare sia una conversione a mano: il valore sarebbe convertito due volte. "
    "Tieni solo una delle due.",
)

UNKNOWN_WORD = Text(
    "“{word}” is not a known unit or function. Write only the number and its unit.",
    "«{word}» non è un'unità né una funzione conosciuta. Scrivi solo il numero e la sua unità.",
)
BAD_UNIT = Text(
    "“{text}” is not a unit. Write it as in N*m or rad/s^2.",
    "«{text}» non è un'unità. Scrivila come in N*m oppure rad/s^2.",
)
UNIT_TOO_LONG = Text("This unit has too many parts.", "Questa unità ha troppi fattori.")
GRAD = Text(
    "“{word}” could be degrees or gradians. Write ° or gon.",
    "«{word}» può indicare gradi sessagesimali o centesimali. Scrivi ° oppure gon.",
)
DECIBELS = Text(
    "Give the ratio itself, not its level in {word}.",
    "Indica il rapporto stesso, non il suo valore in {word}.",
)
POUNDS = Text(
    "In “{text}”, say whether it is a force (lbf, ozf) or a mass (lbm, ozm).",
    "In «{text}» specifica se è una forza (lbf, ozf) o una massa (lbm, ozm).",
)
WRONG_CASE = Text(
    "Upper and lower case matter in units: write “{right}”, not “{typed}”.",
    "Nelle unità maiuscole e minuscole contano: scrivi «{right}», non «{typed}».",
)
KILOGRAM_FORCE = Text(
    "The kilogram is a mass: if you mean kilogram-force, write kgf.",
    "Il chilogrammo è una massa: se intendi il chilogrammo-forza, scrivi kgf.",
)
WRONG_KIND = Text("“{typed}” is {found}, but {wanted}.", "«{typed}» indica {found}, ma {wanted}.")
WRONG_DIMENSION = Text(
    "“{typed}” has the wrong dimension: {wanted}.", "«{typed}» ha le dimensioni sbagliate: {wanted}."
)
WANTED = Text("the value must be {kind}, in {unit} for example", "serve {kind}, per esempio in {unit}")
WANTED_UNIT = Text(
    "the value must be in {unit} or a unit of the same kind", "serve {unit} o un'unità dello stesso tipo"
)
WANTED_PURE_NUMBER = Text("the value must be a pure number", "serve un numero puro")
UNIT_REQUIRED = Text(
    "Write the unit after the number, for example {unit}.",
    "Scrivi l'unità dopo il numero, per esempio {unit}.",
)
TURNS_OR_RADIANS = Text(
    "“{typed}” could count turns or radians. Write the unit in full, such as {unit} or rad/s.",
    "«{typed}» può contare giri o radianti. Scrivi l'unità per intero, per esempio {unit} o rad/s.",
)
RADIANS_OR_NOT = Text(
    "“{typed}” looks like radians, but this field is in {unit}. Write the unit: rad or {unit}.",
    "«{typed}» sembra in radianti, ma questo campo è in {unit}. Scrivi l'unità: rad oppure {unit}.",
)
UNCLEAR_ANGLE = Text(
    "It is unclear how the angles in “{typed}” should count. Use radians, or give the result in {unit}.",
    "Non è chiaro come contare gli angoli in «{typed}». Usa i radianti, oppure dai il risultato in {unit}.",
)

YES_OR_NO = Text("Answer yes or no.", "Rispondi sì o no.")
