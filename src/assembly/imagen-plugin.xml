<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>imagen-plugin</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>${project.build.directory}/${project.build.finalName}-imagen.jar</source>
    </file>
  </files>
  <componentDescriptors>
    <componentDescriptor>plugin-notices.xml</componentDescriptor>
  </componentDescriptors>
</assembly>
