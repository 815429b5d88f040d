"""A hub with no proxy, so that one port is all it needs. Anybody may log in as anybody."""

import os

import ledger_names
from jupyterhub.auth import DummyAuthenticator
from jupyterhub.proxy import Proxy


class NoProxy(Proxy):
    should_start = False

    async def get_all_routes(self):
        return {}

    async def add_route(self, routespec, target, data):
        pass


class NormalizingAuthenticator(DummyAuthenticator):
    """Normalizes a login before the hub does so again, as OAuthenticator does."""

    async def authenticate(self, handler, data):
        return {"name": self.normalize_username(data["username"])}


class SiteAuthenticator(ledger_names.LedgerNames, globals()[os.environ["AUTHENTICATOR"]]):
    pass


if "NAMES_NEWCOMERS" in os.environ:
    ledger_names.COMMAND = ["namecodec", "encode", "--no-create", "--ledger", ledger_names.LEDGER]

c = get_config()  # noqa: F821
c.JupyterHub.authenticator_class = SiteAuthenticator
c.JupyterHub.proxy_class = NoProxy
c.JupyterHub.hub_bind_url = c.JupyterHub.bind_url = os.environ["HUB_URL"]
c.JupyterHub.api_tokens = {os.environ["HUB_TOKEN"]: "mira-holt"}
c.Authenticator.admin_users = {"mira-holt"}
