package org.geotrend.geoserver;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.Handle;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.Type;

/**
 * Has the JVM resolve all that a jar refers to among a server's libraries, without running any of it.
 *
 * <p>It reads classes with Spring's copy of ASM, which every GeoServer has, so it also runs as a source file:
 * {@code java -cp WEB-INF/lib/spring-core-*.jar Linkage.java PLUGIN.jar WEB-INF/lib SERVLET-API.jar}.
 */
final class Linkage {
    private static final int CLASS_CONSTANT = 7;
    private static final Pattern BEAN_CLASS = Pattern.compile("\\sclass=\"([\\w.$]+)\"");

    /** These classes are loaded only for a NetCDF layer, and use the library that the NetCDF extension brings. */
    private static final String NETCDF_ONLY = "org/geotrend/stack/internal/cf/";

    private final ClassLoader loader;
    private final SortedSet<String> faults = new TreeSet<>();
    private int checked;

    private Linkage(ClassLoader loader) {
        this.loader = loader;
    }

    record Report(int references, SortedSet<String> faults) {}

    public static void main(String[] args) throws IOException {
        Report report =
                check(Path.of(args[0]), Stream.of(args).skip(1).map(Path::of).toList());
        report.faults().forEach(System.out::println);
        System.out.println(
                report.references() + " references, " + report.faults().size() + " faults");
        System.exit(report.faults().isEmpty() ? 0 : 1);
    }

    /** The libraries are jars, or folders of jars. */
    static Report check(Path jar, List<Path> libraries) throws IOException {
        List<URL> urls = new ArrayList<>(List.of(jar.toUri().toURL()));
        for (Path library : libraries) {
            for (Path file : files(library, ".jar")) {
                if (!file.getFileName().toString().startsWith("geotrend-")) {
                    urls.add(file.toUri().toURL());
                }
            }
        }
        try (var loader = new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
                FileSystem contents = FileSystems.newFileSystem(jar)) {
            Linkage linkage = new Linkage(loader);
            for (Path file : files(contents.getPath("/"), ".class")) {
                linkage.checkClass(new ClassReader(Files.readAllBytes(file)));
            }
            for (Path file : files(contents.getPath("/"), ".xml")) {
                Matcher bean = BEAN_CLASS.matcher(Files.readString(file, StandardCharsets.UTF_8));
                while (bean.find()) {
                    linkage.attempt(file.toString(), "bean class " + bean.group(1), () -> linkage.load(bean.group(1)));
                }
            }
            return new Report(linkage.checked, linkage.faults);
        }
    }

    private static List<Path> files(Path root, String ending) throws IOException {
        try (Stream<Path> all = Files.walk(root)) {
            return all.filter(file -> file.toString().endsWith(ending)).sorted().toList();
        }
    }

    private interface Step {
        void run() throws ReflectiveOperationException;
    }

    private boolean attempt(String from, String what, Step step) {
        checked++;
        try {
            step.run();
            return true;
        } catch (ReflectiveOperationException | LinkageError | TypeNotPresentException e) {
            faults.add(
                    from + ": " + what + ": " + e.toString().lines().findFirst().orElseThrow());
            return false;
        }
    }

    private Class<?> load(String name) throws ClassNotFoundException {
        return Class.forName(name.replace('/', '.'), false, loader);
    }

    private void checkClass(ClassReader reader) {
        String from = reader.getClassName();
        if (from.startsWith(NETCDF_ONLY) && loader.getResource("ucar/nc2/NetcdfFile.class") == null) {
            return;
        }
        char[] buffer = new char[reader.getMaxStringLength()];
        for (int item = 1; item < reader.getItemCount(); item++) {
            int offset = reader.getItem(item);
            if (offset > 0 && reader.readByte(offset - 1) == CLASS_CONSTANT) {
                String name = reader.readUTF8(offset, buffer);
                attempt(from, "class " + name, () -> load(name));
            }
        }
        // Listing its members makes the JVM verify the class and load the types in its signatures.
        boolean loads = attempt(from, "loading", () -> {
            Class<?> type = load(from);
            int unused = type.getDeclaredFields().length + type.getDeclaredConstructors().length;
            checkImplemented(type);
        });
        if (loads) {
            reader.accept(new Members(from), ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        }
    }

    private void checkImplemented(Class<?> type) {
        List<Method> methods = new ArrayList<>();
        for (Class<?> level = type; level != null; level = level.getSuperclass()) {
            methods.addAll(List.of(level.getDeclaredMethods()));
        }
        methods.addAll(List.of(type.getMethods()));
        Set<String> seen = new HashSet<>();
        for (Method method : methods) {
            String signature = method.getName() + Type.getMethodDescriptor(method);
            if (seen.add(signature)
                    && Modifier.isAbstract(method.getModifiers())
                    && !Modifier.isAbstract(type.getModifiers())) {
                faults.add(Type.getInternalName(type) + ": does not implement "
                        + Type.getInternalName(method.getDeclaringClass()) + "." + signature);
            }
        }
    }

    /** Resolves each field and method that the code of one class uses, with the rights of that class. */
    private final class Members extends ClassVisitor {
        private final String from;
        private final Set<Handle> done = new HashSet<>();

        Members(String from) {
            super(Opcodes.ASM9);
            this.from = from;
        }

        @Override
        public MethodVisitor visitMethod(int access, String method, String type, String generics, String[] thrown) {
            return new MethodVisitor(Opcodes.ASM9) {
                @Override
                public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
                    boolean isStatic = opcode == Opcodes.GETSTATIC || opcode == Opcodes.PUTSTATIC;
                    use(new Handle(
                            isStatic ? Opcodes.H_GETSTATIC : Opcodes.H_GETFIELD, owner, name, descriptor, false));
                }

                @Override
                public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean itf) {
                    int kind = opcode == Opcodes.INVOKESTATIC ? Opcodes.H_INVOKESTATIC : Opcodes.H_INVOKEVIRTUAL;
                    use(new Handle(kind, owner, name, descriptor, itf));
                }

                @Override
                public void visitInvokeDynamicInsn(String name, String descriptor, Handle maker, Object... arguments) {
                    for (Object argument : arguments) {
                        if (argument instanceof Handle handle) {
                            use(handle);
                        }
                    }
                    if (maker.getOwner().equals("java/lang/invoke/LambdaMetafactory")) {
                        String implemented = Type.getReturnType(descriptor).getInternalName();
                        use(new Handle(Opcodes.H_INVOKEINTERFACE, implemented, name, arguments[0].toString(), true));
                    }
                }
            };
        }

        private void use(Handle member) {
            if (done.add(member)) {
                attempt(
                        from,
                        member.getOwner() + "." + member.getName() + " " + member.getDesc(),
                        () -> resolve(member));
            }
        }

        private void resolve(Handle member) throws ReflectiveOperationException {
            Class<?> owner = load(member.getOwner());
            if (owner.isArray() || owner.getClassLoader() != loader) {
                return; // The compiler has checked the JDK's own.
            }
            Class<?> user = load(from);
            MethodHandles.Lookup lookup = MethodHandles.privateLookupIn(user, MethodHandles.lookup());
            String name = member.getName();
            if (member.getTag() <= Opcodes.H_PUTSTATIC) {
                Class<?> type = MethodType.fromMethodDescriptorString("()" + member.getDesc(), loader)
                        .returnType();
                Object unused = member.getTag() == Opcodes.H_GETSTATIC
                        ? lookup.findStaticGetter(owner, name, type)
                        : lookup.findGetter(owner, name, type);
                return;
            }
            if (owner.isInterface() != member.isInterface()) {
                throw new IncompatibleClassChangeError(
                        owner.isInterface() ? "an interface, called as a class" : "a class, called as an interface");
            }
            MethodType type = MethodType.fromMethodDescriptorString(member.getDesc(), loader);
            if (member.getTag() == Opcodes.H_INVOKESTATIC) {
                lookup.findStatic(owner, name, type);
            } else if (!name.equals("<init>")) {
                lookup.findVirtual(owner, name, type);
            } else if (owner == user.getSuperclass()) {
                // A lookup refuses a protected constructor, which super(...) may call.
                if (!Modifier.isProtected(
                        owner.getDeclaredConstructor(type.parameterArray()).getModifiers())) {
                    lookup.findConstructor(owner, type);
                }
            } else if (Modifier.isAbstract(owner.getModifiers()) && owner != user) {
                throw new InstantiationError("the class is abstract");
            } else {
                lookup.findConstructor(owner, type);
            }
        }
    }
}
