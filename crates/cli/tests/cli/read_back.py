"""Prints a draft, a CSV file or a workbook as JSON, as read by code that is not ours."""

import csv
import email
import email.policy
import json
import sys
from pathlib import Path

import openpyxl


def draft(path: Path) -> object:
    message = email.message_from_bytes(path.read_bytes(), policy=email.policy.default)
    for attachment in message.iter_attachments():
        path.with_name(f"attached-{attachment.get_filename()}").write_bytes(attachment.get_content())
    body = message.get_body()
    assert body is not None
    return {
        "headers": sorted(message.keys()),
        "defects": [str(defect) for part in message.walk() for defect in part.defects],
        "to": [[to.display_name, to.addr_spec] for to in message["To"].addresses],
        "subject": str(message["Subject"]),
        "body": body.get_content(),
    }


def text_cells(path: Path) -> object:
    """Also as a spreadsheet that expects another separator would split them."""
    lines = path.read_text(encoding="utf-8-sig").splitlines()
    return {separator: list(csv.reader(lines, delimiter=separator)) for separator in ",;"}


def workbook(path: Path) -> object:
    return {
        sheet.title: [[[cell.data_type, str(cell.value)] for cell in row] for row in sheet.iter_rows()]
        for sheet in openpyxl.load_workbook(path)
    }


if __name__ == "__main__":
    file = Path(sys.argv[1])
    print(json.dumps({".eml": draft, ".csv": text_cells, ".xlsx": workbook}[file.suffix](file)))
