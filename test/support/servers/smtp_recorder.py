"""An SMTP server that relays nothing. It writes each mail down as Python's own parser reads it."""
import base64, email, email.policy, json, logging, signal, ssl, sys

from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

REFUSALS = {"unknown": "550 5.1.1 No such user", "busy": "451 4.2.1 Try again later"}


class Recorder:
    async def handle_RCPT(self, server, session, envelope, address, options):
        refusal = REFUSALS.get(address.split("@")[0])
        if not refusal:
            envelope.rcpt_tos.append(address)
        return refusal or "250 OK"

    async def handle_DATA(self, server, session, envelope):
        mail = email.message_from_bytes(envelope.content, policy=email.policy.default)
        if mail["subject"] == "spam":
            return "554 5.7.1 This is spam"
        body = lambda kind: (part := mail.get_body((kind,))) and part.get_content().replace("\r\n", "\n")
        record = {
            "sender": envelope.mail_from,
            "recipients": envelope.rcpt_tos,
            "encrypted": server.transport.get_extra_info("ssl_object") is not None,
            "login": session.auth_data,
            "headers": {name.lower(): str(value) for name, value in mail.items()},
            "text": body("plain"),
            "html": body("html"),
            "attachments": [
                {
                    "filename": part.get_filename(),
                    "type": part.get_content_type(),
                    "contentId": part["content-id"],
                    "content": base64.b64encode(part.get_payload(decode=True)).decode(),
                }
                for part in mail.walk()
                if part.get_filename() and not part.is_multipart()
            ],
            "raw": base64.b64encode(envelope.content).decode(),
        }
        with open("mails.jsonl", "a") as log:
            print(json.dumps(record), file=log)
        return "250 OK"

    async def auth_XOAUTH2(self, server, args):
        is_good = base64.b64decode(args[1]) == b"user=test\x01auth=Bearer good-token\x01\x01"
        return AuthResult(success=is_good, handled=False, auth_data="token")


def check_password(server, session, envelope, mechanism, given):
    is_good = (given.login, given.password) == (b"test", b"secret")
    return AuthResult(success=is_good, handled=False, auth_data="password")


logging.disable()
tls = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
tls.load_cert_chain("cert.pem", "key.pem")
common = dict(hostname="127.0.0.1", server_hostname="localhost", ready_timeout=60, data_size_limit=2_000_000)
login = dict(authenticator=check_password, auth_required=True)
plain, starttls, smtps = map(int, sys.argv[1:])
Controller(Recorder(), port=plain, **common).start()
Controller(Recorder(), port=starttls, tls_context=tls, **login, **common).start()
Controller(Recorder(), port=smtps, ssl_context=tls, auth_require_tls=False, **login, **common).start()
print("ready", flush=True)
signal.pause()
