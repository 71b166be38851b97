<?xml version="1.0" encoding="UTF-8" standalone="no" ?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>PRS Workbench</name>
  <description>Hydrostatics, stability and checks against the rules of Polski Rejestr Statków, straight from the model.</description>
  <version>0.1.0</version>
  <date>2026-12-24</date>
  <maintainer email="">The PRS workbench project</maintainer>
  <license file="LICENSE">LGPL-2.1-or-later</license>
  <icon>icons/PRS_Workbench.svg</icon>
  <freecadmin>0.20.2</freecadmin>
  <pythonmin>3.11</pythonmin>
  <content>
    <workbench>
      <classname>PrsWorkbench</classname>
      <subdirectory>./</subdirectory>
      <icon>icons/PRS_Workbench.svg</icon>
      <depend type="python" version_gte="1.24">numpy</depend>
      <depend type="python" version_gte="1.10">scipy</depend>
      <depend type="python" version_gte="4.4">trimesh</depend>
      <depend type="python" version_gte="2.1">shapely</depend>
      <depend type="python" version_gte="2.8">networkx</depend>
      <depend type="python" version_gte="3.6">matplotlib</depend>
      <depend type="python" version_gte="3.0">openpyxl</depend>
      <tag>ship</tag>
      <tag>hydrostatics</tag>
      <tag>stability</tag>
    </workbench>
  </content>
</package>
