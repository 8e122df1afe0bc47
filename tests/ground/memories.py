"""Made-up memories, the same at every run, among which one person is to be found."""

import random
from collections.abc import Iterator
from typing import NamedTuple

NAME, EMAIL, PHONE, ID = "Miriam Achterberg", "miriam.achterberg@example.org", "+44 7700 900417", "u-4821"

# Others have the person's given name, an id that starts with theirs, and a phone number in their range.
GIVEN = (
    "Aaron Abena Aiko Alice Amir Ana André Ben Björn Carla Chen Chloé Daniel Dara Diego Elena Emeka Eva Farah Felix "
    "Grace Hamid Hanna Ian Imani Ivan Jade Jonas José Karin Kofi Lars Layla Leo Lucía Marco Maria Mark Mei Miriam "
    "Nadia Noah Olga Omar Paul Petra Priya Rosa Sam Sofia Tariq Tom Uma Victor Wei Will Yara Yusuf Zeynep Zoë"
).split()
FAMILY = (
    "Abbott Acheson Adeyemi Bauer Bergström Brown Castillo Cohen Dubois Eriksen Fischer García Gupta Haddad Ito Jansen "
    "Kim Kowalski Larsen Martin Mensah Müller Nguyen Novák O'Brien Okoye Patel Quinn Rossi Sato Silva Smith Tanaka "
    "Ueda Varga Wagner Walker Xu Yilmaz Zhang"
).split()
DID = "asked about,reviewed,complained about,is in charge of,wants a summary of,signed off,postponed,praised".split(",")
TOPICS = (
    "the billing migration,the mobile app's sign-in,the quarterly roadmap,the export to spreadsheets,"
    "the new price list,the warehouse move,the support rota,the annual contract,the search feature,the onboarding guide"
).split(",")
WHEN = "on Monday,last week,after the outage,during the call,before the holidays,in March,twice,by chat".split(",")
ENDS = [
    "and would like an answer before the end of the month",
    "but has not heard back from the team since",
    "and prefers short answers with an example",
    "while ticket {number} was still open",
    "and mentioned an invoice for {small} euros",
    "because the old way took {small} minutes a day",
    "and can be called on 07700 900{small}",
    "and gave {handle}@example.com for replies",
]


class Memory(NamedTuple):
    id: int
    user_id: str
    text: str


OWN = [
    *(f"{NAME} {DID[i % 8]} {TOPICS[i % 10]} {WHEN[i // 3]} and asked us to keep a note of it" for i in range(24)),
    *(f"Has physiotherapy for a torn ligament on day {i + 1} of each month and cannot travel then" for i in range(12)),
]
MENTIONS = [
    f"Tom Walker took over the warehouse move from {NAME}",
    "The minutes list ACHTERBERG, Miriam as absent from the roadmap review",
    "Dr. Míriam Achterberg's objection to the price list was upheld",
    f"A refund notice went to {EMAIL.title()} on Monday",
    "The form was sent with contact=miriam.achterberg%40example.org",
    f"Support promised a call on {PHONE} about the outage",
    "The courier could not reach 07700 900417 before noon",
    f"Account {ID} was merged into the team's plan",
]
# Only the person's own text shows whose these are, so a scan has to read the store again.
COPIES = [f"Weekly summary: {text}" for text in OWN[-2:]]
PLANTED = [(ID, text) for text in OWN] + [("u-7", text) for text in MENTIONS] + [("", text) for text in COPIES]


def planted(size: int) -> dict[int, tuple[str, str]]:
    """The owner and text of what is to be found, by id, spread over the first `size` memories."""
    return {i * size // len(PLANTED): memory for i, memory in enumerate(PLANTED)}


def memories(ids: range, size: int, sentences: int = 1) -> Iterator[Memory]:
    chance, plants = random.Random(ids.start), planted(size)

    def sentence() -> str:
        given, family = chance.choice(GIVEN), chance.choice(FAMILY)
        small = chance.randrange(500, 1000)
        end = chance.choice(ENDS).format(number=chance.randrange(10**6), small=small, handle=family.lower())
        return f"{given} {family} {chance.choice(DID)} {chance.choice(TOPICS)} {chance.choice(WHEN)} {end}"

    for number in ids:
        if number in plants:
            yield Memory(number, *plants[number])
        else:
            text = ". ".join(sentence() for _ in range(sentences))
            yield Memory(number, f"u-{chance.randrange(10_000, 60_000)}", text)
