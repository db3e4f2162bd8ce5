"""Setting the scene through GeoServer's REST API: workspaces, layers, users and rules."""
import shutil
import uuid
from pathlib import Path
from typing import Mapping, Optional

from .client import Client, User

INDEXER = ("TimeAttribute=time\nSchema=*the_geom:Polygon,location:String,time:java.util.Date\n"
           "PropertyCollectors=TimestampFileNameExtractorSPI[timeregex](time)\n")


def unique(prefix: str) -> str:
    """A name that no earlier run on a kept server has taken."""
    return f"{prefix}{uuid.uuid4().hex[:6]}"


class Rest:
    def __init__(self, client: Client, data_dir: Path) -> None:
        self.client, self.data_dir = client, data_dir

    def workspace(self, prefix: str = "ws") -> str:
        name = unique(prefix)
        self.client.send_json("POST", "rest/workspaces", {"workspace": {"name": name}}).ok()
        return name

    def source_folder(self, layer: str) -> Path:
        """Where `mosaic` and `geotiff` put a layer's files."""
        return self.data_dir.joinpath("sources", *layer.split(":"))

    def mosaic(self, workspace: str, name: str, folder: Path, regex: str = "regex=[0-9]{8},format=yyyyMMdd",
               indexer: str = "", time: bool = True) -> str:
        """Publishes a copy of a folder as a time mosaic, and returns workspace:name.

        `regex` is the line of timeregex.properties, and `indexer` holds further lines of indexer.properties.
        Where the folder has an indexer.properties of its own, neither is used.
        """
        copy = self.source_folder(f"{workspace}:{name}")
        shutil.copytree(folder, copy, copy_function=shutil.copyfile)
        copy.chmod(0o755)
        if not (copy / "indexer.properties").exists():
            (copy / "indexer.properties").write_text(INDEXER + indexer)
            (copy / "timeregex.properties").write_text(regex + "\n")
        self._external(workspace, name, "imagemosaic", copy)
        if time:
            dimension = {"@key": "time", "dimensionInfo": {"enabled": True, "presentation": "LIST"}}
            self.update_coverage(f"{workspace}:{name}", {"enabled": True, "metadata": {"entry": [dimension]}})
        return f"{workspace}:{name}"

    def geotiff(self, workspace: str, name: str, file: Path) -> str:
        """Publishes a copy of a GeoTIFF, and returns workspace:name."""
        copy = self.source_folder(f"{workspace}:{name}") / f"{name}.tif"
        copy.parent.mkdir(parents=True)
        shutil.copyfile(file, copy)
        self._external(workspace, name, "geotiff", copy)
        return f"{workspace}:{name}"

    def _external(self, workspace: str, name: str, kind: str, path: Path) -> None:
        self.client.request("PUT", f"rest/workspaces/{workspace}/coveragestores/{name}/external.{kind}",
                            str(path), "text/plain").ok()

    def update_coverage(self, layer: str, changes: Mapping[str, object], store: Optional[str] = None) -> None:
        workspace, name = layer.split(":")
        self.client.send_json("PUT", f"rest/workspaces/{workspace}/coveragestores/{store or name}/coverages/{name}",
                              {"coverage": changes}).ok()

    def names(self, workspace: str, kind: str) -> list[str]:
        """The "layers", "styles", "coveragestores" or "coverages" of a workspace, sorted."""
        listing = self.client.get(f"rest/workspaces/{workspace}/{kind}.xml").ok().xml()
        return sorted(name.text or "" for name in listing.iterfind("*/name"))

    def role(self, prefix: str = "ROLE_") -> str:
        name = unique(prefix).upper()
        self.client.request("POST", f"rest/security/roles/role/{name}", "").ok()
        return name

    def user(self, *roles: str) -> User:
        user = User(unique("user"), uuid.uuid4().hex)
        self.client.send_json("POST", "rest/security/usergroup/users",
                              {"user": {"userName": user.name, "password": user.password, "enabled": True}}).ok()
        for role in roles:
            self.client.request("POST", f"rest/security/roles/role/{role}/user/{user.name}", "").ok()
        return user

    def rule(self, pattern: str, *roles: str) -> None:
        """Adds a data rule, such as "ws.*.a" (administer) or "ws.layer.r" (read)."""
        self.client.send_json("POST", "rest/security/acl/layers", {pattern: ",".join(roles)}).ok()

    def rules(self) -> dict[str, str]:
        return dict(self.client.get("rest/security/acl/layers.json").ok().json())
