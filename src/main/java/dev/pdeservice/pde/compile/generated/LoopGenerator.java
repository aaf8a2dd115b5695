package dev.pdeservice.pde.compile.generated;

import dev.pdeservice.pde.compile.loop.Loop;
import java.lang.invoke.MethodHandles;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Makes a loop's class. It is a hidden one, which the collector unloads once nothing refers to it. */
public final class LoopGenerator {
    private static final String OBJECT = Type.getInternalName(Object.class);
    private static final String INTERFACE = Type.getInternalName(CompiledLoop.class);

    private LoopGenerator() {}

    /** @param padding how many vectors to make for nothing, which changes only how C2 goes about the rest */
    public static CompiledLoop generate(Loop loop, int padding) {
        try {
            return (CompiledLoop) MethodHandles.lookup()
                    .defineHiddenClass(bytecode(loop, padding), true)
                    .lookupClass()
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("A generated class could not be loaded", e);
        }
    }

    private static byte[] bytecode(Loop loop, int padding) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, INTERFACE + "$Generated", null, OBJECT, new String[] {INTERFACE});
        MethodVisitor constructor = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitCode();
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, OBJECT, "<init>", "()V", false);
        constructor.visitInsn(Opcodes.RETURN);
        constructor.visitMaxs(0, 0);
        constructor.visitEnd();
        new VectorMethod(writer, loop, padding).write();
        new NodeMethod(writer, loop).write();
        writer.visitEnd();
        return writer.toByteArray();
    }
}
