from email import message_from_bytes, policy

from django.core.mail import send_mail


def test_without_smtp_each_letter_becomes_a_private_file(settings, tmp_path):
    settings.EMAIL_BACKEND = "portal.mail.backend.FileBackend"
    settings.EMAIL_FILE_PATH = tmp_path / "mail"
    for subject in ("Отчёт принят", "Итоги"):
        send_mail(subject, "73", None, ["ra1zzz@example.org"])

    letters = [
        message_from_bytes(path.read_bytes(), policy=policy.default) for path in tmp_path.glob("mail/*.eml")
    ]
    assert sorted(letter["Subject"] for letter in letters) == ["Итоги", "Отчёт принят"]
    assert settings.EMAIL_FILE_PATH.stat().st_mode & 0o077 == 0
