<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-thermarover-project">
    <comment>Thermarover project</comment>
    <sub-class-of type="application/json"/>
    <icon name="thermarover"/>
    <glob pattern="project.json"/>
    <magic><match type="string" offset="0:40" value="thermarover-project"/></magic>
  </mime-type>
</mime-info>
