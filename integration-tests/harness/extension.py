"""Small GeoServer extensions that the tests need, compiled against the server that they run in."""
import subprocess
import tempfile
import zipfile
from pathlib import Path

from .project import JAVA, ROOT
from .server import Server

CONTEXT = """<beans xmlns="http://www.springframework.org/schema/beans"
  xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://www.springframework.org/schema/beans
    http://www.springframework.org/schema/beans/spring-beans.xsd">
  <bean class="{}"/></beans>"""


def add_bean(server: Server, bean: str) -> Path:
    """Puts a class such as "access.PartialAccess" into a stopped server as a Spring bean, and returns its jar."""
    jar = server.lib / f"{bean}.jar"
    with tempfile.TemporaryDirectory() as classes, zipfile.ZipFile(jar.with_suffix(".part"), "w") as out:
        subprocess.run([JAVA + "c", "-proc:none", "-cp", f"{server.lib}/*", "-d", classes,
                        ROOT / "integration-tests" / f"{bean.replace('.', '/')}.java"], check=True)
        for file in Path(classes).rglob("*.class"):
            out.write(file, file.relative_to(classes))
        out.writestr("applicationContext.xml", CONTEXT.format(bean))
    return jar.with_suffix(".part").rename(jar)
