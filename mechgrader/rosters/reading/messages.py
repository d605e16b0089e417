"""What the reader of class lists says."""

from exercises.language import Text

FIELD_NAMES = {
    "first_name": Text("first name", "nome"),
    "last_name": Text("last name", "cognome"),
    "username": Text("username", "nome utente"),
    "email": Text("email", "email"),
    "student_id": Text("student number", "matricola"),
    "section": Text("section", "sezione"),
    "canvas": Text("Canvas ID", "ID di Canvas"),
    "name": Text("name", "nome"),
}

AT_LINE = Text("Line {line}: {cause}", "Riga {line}: {cause}")
TOO_LARGE = Text("A class list can be at most {most} MB.", "Un elenco può essere al massimo di {most} MB.")
TOO_MANY = Text("A class list can have at most {most} rows.", "Un elenco può avere al massimo {most} righe.")
NO_SUCH_COLUMN = Text("The file has no column {number}.", "Il file non ha una colonna {number}.")
NO_SUCH_LINE = Text(
    "Line {line} is empty or past the end, so it cannot be the header.",
    "La riga {line} è vuota o oltre la fine, quindi non può essere l’intestazione.",
)
NO_COLUMNS = Text(
    "No column of names, usernames, emails or student numbers was found.",
    "Non è stata trovata una colonna di nomi, nomi utente, email o matricole.",
)
NOBODY = Text("The file lists no students.", "Il file non elenca nessuno studente.")

TOO_LONG = Text(
    "The {field} is longer than {most} characters.", "Il campo {field} supera i {most} caratteri."
)
BAD_CHARACTER = Text(
    "The {field} “{value}” has a damaged or unprintable character.",
    "Il campo {field} «{value}» contiene un carattere danneggiato o non stampabile.",
)
BAD_EMAIL = Text("“{value}” is not an email address.", "«{value}» non è un indirizzo email.")
HAS_SPACES = Text(
    "The username “{value}” has a space in it.", "Il nome utente «{value}» contiene uno spazio."
)
ROUNDED = Text(
    "A spreadsheet has rounded the student number to “{value}”. Export the list again, with that column as "
    "text.",
    "Un foglio di calcolo ha arrotondato la matricola a «{value}». Esporta di nuovo l’elenco, con quella "
    "colonna come testo.",
)
SPREADSHEET_ERROR = Text(
    "The {field} is a spreadsheet’s error, “{value}”.",
    "Il campo {field} è un errore del foglio di calcolo, «{value}».",
)
NO_NAME = Text("“{value}” has no name.", "«{value}» non ha un nome.")
NO_IDENTIFIER = Text(
    "“{value}” has no username, email or student number.", "«{value}» non ha nome utente, email né matricola."
)
SHIFTED = Text(
    "It has more cells than the header. A name with a comma needs quotes around it.",
    "Ha più celle dell’intestazione. Un nome che contiene una virgola va tra virgolette.",
)
REPEATED = Text(
    "It has the same {field} as line {line}, “{value}”.",
    "Ha lo stesso campo {field} della riga {line}, «{value}».",
)

GUESSED = Text(
    "No known header was found, so the columns were told from what they hold. Check them.",
    "Non è stata trovata un’intestazione nota, quindi le colonne sono state dedotte dal contenuto. "
    "Controllale.",
)
SPLIT = {
    True: Text(
        "Full names were read as the last name, and then the first.",
        "I nomi completi sono stati letti come cognome e poi nome.",
    ),
    False: Text(
        "Full names were read as the first name, and then the last.",
        "I nomi completi sono stati letti come nome e poi cognome.",
    ),
}
PASSED_OVER = Text(
    "Line {line} is not a student: “{value}”.", "La riga {line} non è uno studente: «{value}»."
)
TWICE = Text("Line {line} repeats line {first}.", "La riga {line} ripete la riga {first}.")
