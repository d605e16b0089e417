"""Why a table was refused and how to mend it, and notes on what was passed over or assumed."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from exercises.language import Text
from exercises.quantities.errors import excerpt

_MOST_LISTED = 6


def count(number: int) -> Text:
    return Text(f"{number:,}", f"{number:,}".replace(",", "."))


def listed(names: Sequence[str]) -> str:
    return ", ".join(map(excerpt, names[:_MOST_LISTED])) + ", …" * (len(names) > _MOST_LISTED)


def line_ranges(lines: ArrayLike) -> Text:
    """Rising line numbers, in short.

    >>> line_ranges([1, 2, 3, 7]).en, line_ranges([4]).it
    ('lines 1–3, 7', 'riga 4')
    """
    numbers = np.asarray(lines)
    runs = np.split(numbers, np.flatnonzero(np.diff(numbers) > 1)[: _MOST_LISTED + 1] + 1)
    ranges = listed([f"{run[0]}–{run[-1]}" if len(run) > 1 else f"{run[0]}" for run in runs])
    words = Text("lines {}", "righe {}") if len(numbers) > 1 else Text("line {}", "riga {}")
    return Text(words.en.format(ranges), words.it.format(ranges))


EMPTY = Text("The file is empty.", "Il file è vuoto.")
TOO_LARGE = Text(
    "The file is larger than {limit} MB. Save fewer rows or columns.",
    "Il file supera i {limit} MB. Salva meno righe o meno colonne.",
)
TOO_MANY_ROWS = Text(
    "The table has more than {limit} rows. Save fewer.", "La tabella ha più di {limit} righe. Salvane meno."
)
TOO_MANY_COLUMNS = Text(
    "The table has more than {limit} columns. Save only those that are needed.",
    "La tabella ha più di {limit} colonne. Salva solo quelle che servono.",
)
TOO_MANY_CELLS = Text(
    "The table has more than {limit} cells. Save fewer rows or columns.",
    "La tabella ha più di {limit} celle. Salva meno righe o meno colonne.",
)
TOO_MUCH_UNPACKED = Text(
    "Unpacked, the file is larger than {limit} MB. Save only the columns that are needed.",
    "Una volta decompresso, il file supera i {limit} MB. Salva solo le colonne che servono.",
)
TOO_DENSE = Text(
    "Unpacked, the workbook holds too much to be read. Save the sheet as CSV.",
    "Una volta decompressa, la cartella di lavoro è troppo grande da leggere. Salva il foglio come CSV.",
)
TOO_MANY_PARTS = Text(
    "The file has more than {limit} parts or variables. Save only the columns that are needed.",
    "Il file ha più di {limit} parti o variabili. Salva solo le colonne che servono.",
)
CELL_TOO_LONG = Text(
    "Line {line} has a cell of more than {limit} characters. Check its separators and quotation marks.",
    "La riga {line} ha una cella di oltre {limit} caratteri. Controlla separatori e virgolette.",
)

OTHER_FORMAT = Text(
    "This is {kind}, which cannot be read as a table. Save the data as CSV or xlsx.",
    "Questo file è {kind} e non si può leggere come tabella. Salva i dati come CSV o xlsx.",
)
ARCHIVE = Text(
    "This is a compressed archive. Unpack it, and send the table that is in it.",
    "Questo file è un archivio compresso. Estrailo e invia la tabella che contiene.",
)
LOCKED = Text(
    "The file is protected by a password. Save a copy without it.",
    "Il file è protetto da una password. Salvane una copia senza.",
)
DAMAGED = Text(
    "This {kind} file is damaged or cut short. Save it again, or save the data as CSV.",
    "Questo file {kind} è danneggiato o incompleto. Salvalo di nuovo, oppure salva i dati come CSV.",
)
BINARY = Text(
    "Line {line} holds binary data, so this is not a text table. Save the data as CSV or xlsx.",
    "La riga {line} contiene dati binari: non è una tabella di testo. Salva i dati come CSV o xlsx.",
)
HDF5 = Text(
    "This is a MATLAB v7.3 or HDF5 file. Save it with save('data.mat', 'x', 'y', '-v7'), or as CSV.",
    "È un file MATLAB v7.3 o HDF5. Salvalo con save('dati.mat', 'x', 'y', '-v7'), oppure come CSV.",
)
FIGURE = Text(
    "This is a MATLAB figure (.fig). Save the plotted numbers, with writematrix([x(:) y(:)], 'data.csv').",
    "È una figura di MATLAB (.fig). Salva i numeri del grafico, con writematrix([x(:) y(:)], 'dati.csv').",
)
PICKLED = Text(
    "The file holds pickled Python objects, which are never loaded. "
    "Save arrays of numbers, with numpy.savez('data.npz', x=x, y=y).",
    "Il file contiene oggetti Python (pickle), che non vengono mai caricati. "
    "Salva array di numeri, con numpy.savez('dati.npz', x=x, y=y).",
)
COMPLEX = Text(
    "“{name}” holds complex numbers. Save their real part or their magnitude.",
    "«{name}» contiene numeri complessi. Salva la parte reale o il modulo.",
)
NO_VECTORS = Text(
    "The file holds no vector or matrix of numbers. Save plain arrays, not tables, objects or single values.",
    "Il file non contiene vettori o matrici di numeri. Salva semplici array, non table, oggetti o scalari.",
)
LENGTHS_DIFFER = Text(
    "The vectors differ in length: {names}. Save vectors of the same length.",
    "I vettori hanno lunghezze diverse: {names}. Salva vettori della stessa lunghezza.",
)

NO_NUMBERS = Text("The file holds no table of numbers.", "Il file non contiene una tabella di numeri.")
NOT_A_NUMBER = Text(
    "Line {line}: “{text}” is not a number. A cell holds one number, and units go in the header.",
    "Riga {line}: «{text}» non è un numero. Ogni cella contiene un numero; le unità vanno nell'intestazione.",
)
COMPLEX_CELL = Text(
    "Line {line}: “{text}” is a complex number. Save the real part or the magnitude.",
    "Riga {line}: «{text}» è un numero complesso. Salva la parte reale o il modulo.",
)
FORMULA = Text(
    "Line {line}: the formula “{text}” has no saved value. Open the file in a spreadsheet and save it again.",
    "Riga {line}: la formula «{text}» non ha un valore salvato. Apri il file in Excel e salvalo di nuovo.",
)
SHORTENED = Text(
    "Line {line}: “{text}” stands for values that were not printed. Save the whole table to a file.",
    "Riga {line}: «{text}» sta per dei valori non stampati. Salva l'intera tabella in un file.",
)
INTERRUPTED = Text(
    "Line {line}: “{text}” interrupts the numbers. Keep to one table, with its columns side by side.",
    "Riga {line}: «{text}» interrompe i numeri. Lascia nel file una sola tabella, con le colonne affiancate.",
)
RAGGED = Text(
    "Line {line} has {found} values where the others have {usual}. Write NaN for a missing value.",
    "La riga {line} ha {found} valori, mentre le altre ne hanno {usual}. Scrivi NaN dove manca un valore.",
)
PAGES = Text(
    "Line {line}: these columns have {found} rows, but the first have {usual}. Copy the whole output.",
    "Riga {line}: queste colonne hanno {found} righe, ma le prime ne hanno {usual}. Copia tutto l'output.",
)
TOO_MUCH_PRINTED = Text(
    "This is too much pasted output. Save the numbers as a CSV, .mat or .npy file.",
    "L'output incollato è troppo lungo. Salva i numeri in un file CSV, .mat o .npy.",
)
OPEN_BRACKET = Text(
    "Line {line}: the text ends before the bracket is closed. Copy the whole output.",
    "Riga {line}: il testo finisce prima che la parentesi sia chiusa. Copia tutto l'output.",
)
COMMAS_TWICE = Text(
    "Line {line}: in “{text}”, commas may both separate the columns and stand within numbers. "
    "Give every row the same columns, and use decimal points, or semicolons between the columns.",
    "Riga {line}: in «{text}» le virgole potrebbero sia separare le colonne sia far parte dei numeri. "
    "Dai a ogni riga le stesse colonne, e usa il punto decimale oppure il punto e virgola tra le colonne.",
)
ONE_OR_TWO = Text(
    "Line {line}: “{text}” could be one number or two. Add a header that names the columns.",
    "Riga {line}: «{text}» può essere un numero solo oppure due. Aggiungi un'intestazione alle colonne.",
)
THOUSANDS = Text(
    "Line {line}: the mark in “{text}” could stand for decimals or for thousands. "
    "Save the numbers without thousands marks, or with one more decimal.",
    "Riga {line}: il segno in «{text}» può indicare i decimali oppure le migliaia. "
    "Salva i numeri senza separatore delle migliaia, oppure con un decimale in più.",
)
UNITS_ALONG_ROWS = Text(
    "Line {line}: the values run along the row, with units. Put them in columns, or leave the units out.",
    "Riga {line}: i valori sono disposti in riga, con le unità. Mettili in colonna, oppure togli le unità.",
)
TOO_MANY_UNITS = Text(
    "More than {limit} numbers have a unit beside them. Put the units in the header.",
    "Più di {limit} numeri hanno accanto un'unità. Metti le unità nell'intestazione.",
)
MIXED_UNITS = Text(
    "Line {line} has “{unit}” where others have “{usual}”. Use one unit in a column.",
    "La riga {line} ha «{unit}» dove altre hanno «{usual}». Usa una sola unità in ogni colonna.",
)
MIXED_MARKS = Text(
    "Line {line} has “{text}”, but line {other_line} has “{other}”. Use one decimal mark in a column.",
    "La riga {line} ha «{text}», ma la riga {other_line} ha «{other}». "
    "Usa un solo separatore decimale in ogni colonna.",
)
OPEN_QUOTE = Text(
    "Line {line} opens a quotation mark that is not closed. Close it or remove it.",
    "La riga {line} apre delle virgolette che non vengono chiuse. Chiudile o toglile.",
)

LINES_PASSED = Text("Text was passed over: {lines}.", "È stato ignorato del testo: {lines}.")
COLUMNS_PASSED = Text(
    "Columns that are not part of the table of numbers were passed over: {names}.",
    "Sono state ignorate le colonne che non fanno parte della tabella di numeri: {names}.",
)
INDEX_PASSED = Text(
    "The first column only counts the rows, and was passed over.",
    "La prima colonna si limita a numerare le righe ed è stata ignorata.",
)
VARIABLES_PASSED = Text(
    "Variables that are not vectors of {length} numbers were passed over: {names}.",
    "Sono state ignorate le variabili che non sono vettori di {length} numeri: {names}.",
)
CUT_SHORT = Text(
    "Line {line}, the last, is cut short and was passed over.",
    "La riga {line}, l'ultima, è incompleta ed è stata ignorata.",
)
TURNED = Text(
    "The values run along rows, so each row was read as a column.",
    "I valori sono disposti per righe, quindi ogni riga è stata letta come una colonna.",
)
INFINITE = Text(
    "Infinite values were read as missing: {lines}.", "I valori infiniti sono considerati mancanti: {lines}."
)
SCALED = Text(
    "The common factor {factor} on line {line} was applied.",
    "È stato applicato il fattore comune {factor} della riga {line}.",
)
ASSUMED = Text(
    "Line {line}: “{text}” was read as {value}, by the custom of the language, as were those like it.",
    "Riga {line}: «{text}» è stato letto come {value}, secondo l'uso della lingua, come i numeri simili.",
)
ASSUMED_TWO = Text(
    "Line {line}: the comma in “{text}” was taken to separate two columns.",
    "Riga {line}: la virgola in «{text}» è stata intesa come separatore di due colonne.",
)
ASSUMED_ONE = Text(
    "Line {line}: the comma in “{text}” was taken as a decimal comma.",
    "Riga {line}: la virgola in «{text}» è stata intesa come virgola decimale.",
)
CODE_PAGE = Text(
    "The file is not Unicode, and was read as {name}. If accents look wrong, save it as UTF-8.",
    "Il file non è Unicode ed è stato letto come {name}. Se gli accenti sono sbagliati, salvalo come UTF-8.",
)
SHEET = Text("Of the sheets, “{name}” was read.", "Tra i fogli è stato letto «{name}».")
