"""The words that name a text's kind, as they are read and as they are written.

Every language's are read on every page, since a problem may be sent to someone who uses another.
"""

from engine.core.messages import message_in

# Patterns, in lower case. A table's fields have lost their accents by the time they are matched.
TRANSPORT = "transport(?:ation|e)?"
ASSIGNMENT = "assignment|asignaci[oó]n|designa[cç][aã]o|affectation"
GAME = "game|juego|jogo|jeu"
# Under this line nothing is read as anything else.
CERTAIN_GAME = "game payoffs|pagos del juego|ganhos do jogo|gains du jeu"
# Above anything but a game, the other languages' line is prose, which may say what is maximised.
TITLE = rf"title|(?:t[ií]tulo|titre)(?=.*+\s*+(?:{CERTAIN_GAME}|{GAME})\b)"

# Translators: the patterns in this file hold the words that the reader knows.
WRITTEN = {
    "title": message_in("a keyword that the reader knows", "title"),
    "transport": message_in("a keyword that the reader knows", "transport"),
    "assignment": message_in("a keyword that the reader knows", "assignment"),
    "supply": message_in("a keyword that the reader knows", "supply"),
    "demand": message_in("a keyword that the reader knows", "demand"),
    "game": message_in("a keyword that the reader knows", "game"),
    "certain game": message_in("a keyword that the reader knows", "game payoffs"),
}
