"""Invented bank statements, full of amounts, dates and references."""

import random
import string

NAMES = """Miller Olsen Ingram Quill Lloyd Illing Zimmer Baxter Okafor Jovic Whitfield Underhill Yilmaz Kowalski Sullivan
Gallo Vogel Dupont Novak Xavier Rossi Hill Ellis Pollock Allen Fischer Tully Costa O'Neill""".split()
TRADES = "Ltd|Inc.|& Sons|Oil|Mills|(UK)|GmbH|LLC|Foods|Supply Co.|Insurance|OFFICE|TOOLS|Logistics".split("|")
KINDS = "Cheque|Card payment|Direct debit|Salary|Invoice|Transfer to|Refund from|Interest|Standing order|ATM".split("|")
MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split()
NOTES = [
    "Please check all entries, and tell us of any error within 30 days.",
    "Interest is paid quarterly at 1.05% (gross); fees are listed below.",
    "If you lose your card, call 0800 101 1100 at once.",
    "Questions? Write to help@example.org or visit a local office.",
    "IMPORTANT: your overdraft limit will be $1,500 from 1 July.",
]


def amount(chance: random.Random) -> str:
    return f"{chance.randrange(10 ** chance.randint(3, 7)) / 100:,.2f}"


def reference(chance: random.Random) -> str:
    letters, number = "".join(chance.choices(string.ascii_uppercase, k=2)), chance.randrange(100, 100_000)
    return chance.choice([f"{number}", f"{number:06}", f"#{number}", f"INV-{number}", f"{letters}{number}"])


def entry(chance: random.Random) -> str:
    day, month = chance.randint(1, 28), chance.randint(1, 12)
    date = chance.choice([f"{day:02}/{month:02}/2021", f"{day} {MONTHS[month - 1]}", f"2019-{month:02}-{day:02}"])
    party = f"{chance.choice(KINDS)} {chance.choice(NAMES)} {chance.choice(TRADES)}"
    sign = chance.choice(["", "", "-", "$", "£", "+"])
    return f"{date}  {party} {reference(chance)}   {sign}{amount(chance)}    {amount(chance)}"


def statement(chance: random.Random) -> list[str]:
    return [
        f"STATEMENT OF ACCOUNT No. {chance.randrange(10**8):08} Page 1 of {chance.randint(1, 9)}",
        f"Opening balance {amount(chance)}",
        *(entry(chance) for _ in range(24)),
        f"Closing balance: {amount(chance)} EUR",
        *chance.sample(NOTES, 2),
    ]
