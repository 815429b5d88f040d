"""Gives each JupyterHub user the name that the ledger has for their address.

Put this file on the hub's PYTHONPATH. In jupyterhub_config.py, mix it into your authenticator:

    from ledger_names import LedgerNames
    from oauthenticator.generic import GenericOAuthenticator

    class SiteAuthenticator(LedgerNames, GenericOAuthenticator):
        pass

    c.JupyterHub.authenticator_class = SiteAuthenticator

In settings such as admin_users and blocked_users, list names, not addresses.
"""

import grp
import json
import os
import pwd
import socket
import subprocess
import threading

from jupyterhub.utils import maybe_future

LEDGER = "/var/lib/names"
GROUP = "ledger-users"
# A hub without local accounts may name newcomers: ["namecodec", "encode", "--no-create", "--ledger", LEDGER].
COMMAND = ["namecodec", "ledger", "find", LEDGER]
# The hub does nothing else while it waits.
TIMEOUT_SECONDS = 15


class Ledger:
    """One namecodec process, kept open. After any fault it is ended, and the next call starts another."""

    def __init__(self):
        self.lock = threading.Lock()
        self.process = None

    def start(self):
        # Unlike a pipe, a socket can time out.
        self.socket, theirs = socket.socketpair()
        self.socket.settimeout(TIMEOUT_SECONDS)
        self.answers = self.socket.makefile("rb")
        flags = ["--strict", "--verbatim", "--null", "--json", "--encoding", "utf-8"]
        with theirs:
            self.process = subprocess.Popen(COMMAND + flags, stdin=theirs, stdout=theirs)

    def find(self, address):
        """The address's name, or None. Raises OSError or ValueError if there is no answer."""
        # A NUL ends a question, and would make two of this one. A line break is only text.
        if "\0" in address:
            return None
        question = address.encode() + b"\0"
        with self.lock:
            if self.process is None or self.process.poll() is not None:
                self.start()
            try:
                self.socket.sendall(question)
                return json.loads(self.answers.readline()).get("result")
            except BaseException:
                # A late answer must never reach the next login.
                self.process.kill()
                self.process = None
                raise


def is_made_by_hand(name):
    try:
        account = pwd.getpwnam(name)
    except KeyError:
        return False
    return grp.getgrnam(GROUP).gr_gid not in os.getgrouplist(name, account.pw_gid)


class FoundName(str):
    """A name that came from the ledger, and not from a login that spells it."""


class LedgerNames:
    """A mixin for any Authenticator."""

    ledger = Ledger()

    def find_name(self, address):
        """Gives the empty name, which JupyterHub refuses, to an address that may not log in."""
        # OAuthenticator has normalized a login before it hands it on.
        if isinstance(address, FoundName):
            return address
        try:
            name = self.ledger.find(address)
        except (OSError, ValueError) as error:
            self.log.error("The ledger gave no answer for %r: %r", address, error)
            name = None
        if name and is_made_by_hand(name):
            self.log.warning("The account %s, of %r, is not in the group %s.", name, address, GROUP)
            name = None
        return FoundName(name or "")

    def normalize_username(self, username):
        # The hub also calls this on its users' names, from its settings and its API. Those stay as they are.
        # Case is left to the ledger: Python's lower() would make a "k" of the Kelvin sign.
        return self.find_name(username) if "@" in username else username

    async def authenticate(self, handler, data):
        # Every login is looked up, so one that spells a name never reaches normalize_username as it is.
        login = await maybe_future(super().authenticate(handler, data))
        if isinstance(login, dict):
            return {**login, "name": self.find_name(login["name"])}
        return login and self.find_name(login)
