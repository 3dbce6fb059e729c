<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x-pga">
    <comment>Instruction sequence</comment>
    <sub-class-of type="text/plain"/>
    <icon name="backjump"/>
    <glob pattern="*.pga"/>
  </mime-type>
  <mime-type type="application/x-backjump-workspace">
    <comment>Backjump workspace</comment>
    <sub-class-of type="application/json"/>
    <icon name="backjump"/>
    <glob pattern="*.backjump"/>
  </mime-type>
  <mime-type type="application/x-backjump-lesson">
    <comment>Backjump lesson</comment>
    <sub-class-of type="application/json"/>
    <icon name="backjump"/>
    <glob pattern="*.lesson"/>
  </mime-type>
  <mime-type type="application/x-backjump-answers">
    <comment>Answers to a Backjump lesson</comment>
    <sub-class-of type="application/json"/>
    <icon name="backjump"/>
    <glob pattern="*.answers"/>
  </mime-type>
</mime-info>
