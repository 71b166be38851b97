<?xml version="1.0" encoding="UTF-8" standalone="no" ?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>PRS Workbench</name>
  <description>Hydrostatics, stability and checks against the rules of Polski Rejestr Statków, straight from the model.</description>
  <version>0.1.0</version>
  <maintainer email="">The PRS workbench project</maintainer>
  <license file="LICENSE">LGPL-2.1-or-later</license>
  <icon>icons/PRS_Workbench.svg</icon>
  <content>
    <workbench>
      <classname>PrsWorkbench</classname>
      <subdirectory>./</subdirectory>
      <icon>icons/PRS_Workbench.svg</icon>
      <depend type="python">numpy</depend>
      <depend type="python">scipy</depend>
      <depend type="python">trimesh</depend>
      <depend type="python">shapely</depend>
      <depend type="python">matplotlib</depend>
      <depend type="python">openpyxl</depend>
      <tag>ship</tag>
      <tag>hydrostatics</tag>
      <tag>stability</tag>
    </workbench>
  </content>
</package>
