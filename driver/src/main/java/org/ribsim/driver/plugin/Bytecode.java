package org.ribsim.driver.plugin;

import java.util.HashSet;
import java.util.Set;
import org.apache.xbean.asm9.ClassReader;
import org.apache.xbean.asm9.ClassVisitor;
import org.apache.xbean.asm9.ClassWriter;
import org.apache.xbean.asm9.Label;
import org.apache.xbean.asm9.MethodVisitor;
import org.apache.xbean.asm9.Opcodes;
import org.apache.xbean.asm9.Type;
import org.apache.xbean.asm9.commons.ClassRemapper;
import org.apache.xbean.asm9.commons.LocalVariablesSorter;
import org.apache.xbean.asm9.commons.Remapper;
import org.jspecify.annotations.Nullable;

/** Reads and rewrites class files, with the copy of ASM that every Spark has. */
final class Bytecode {
  private Bytecode() {}

  /** The paths of the classes that a class file names; none if ASM cannot read it. */
  @SuppressWarnings("deprecation") // The ASM of Spark 3.5 has no other constructor of Remapper.
  static Set<String> mentions(byte[] classFile) {
    Set<String> paths = new HashSet<>();
    Remapper collector =
        new Remapper() {
          @Override
          public String map(String internalName) {
            paths.add(internalName + PluginFile.CLASS);
            return internalName;
          }
        };
    try {
      new ClassReader(classFile).accept(new ClassRemapper(new ClassWriter(0), collector), 0);
    } catch (IllegalArgumentException | IndexOutOfBoundsException unreadable) {
      return Set.of();
    }
    return paths;
  }

  /** The class with a call of {@link LoopGuard#turn} before every backward jump. */
  static byte[] withGuardedLoops(byte[] classFile) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    ClassVisitor guard =
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public MethodVisitor visitMethod(
              int access,
              String name,
              String descriptor,
              @Nullable String signature,
              String @Nullable [] exceptions) {
            return new GuardedMethod(
                access,
                descriptor,
                super.visitMethod(access, name, descriptor, signature, exceptions));
          }
        };
    try {
      new ClassReader(classFile).accept(guard, ClassReader.EXPAND_FRAMES);
      return writer.toByteArray();
    } catch (IllegalArgumentException | IndexOutOfBoundsException unreadable) {
      // It is newer than this ASM, or damaged. The JVM runs it as it is, or says what is wrong.
      return classFile;
    }
  }

  /** Keeps the guard's state in a new local variable, so that no two threads share any. */
  private static final class GuardedMethod extends LocalVariablesSorter {
    private final Set<Label> passed = new HashSet<>();
    private int state;

    GuardedMethod(int access, String descriptor, MethodVisitor next) {
      super(Opcodes.ASM9, access, descriptor, next);
    }

    @Override
    public void visitCode() {
      super.visitCode();
      state = newLocal(Type.LONG_TYPE);
      mv.visitInsn(Opcodes.LCONST_0);
      mv.visitVarInsn(Opcodes.LSTORE, state);
    }

    @Override
    public void visitLabel(Label label) {
      passed.add(label);
      super.visitLabel(label);
    }

    @Override
    public void visitJumpInsn(int opcode, Label target) {
      if (passed.contains(target)) {
        mv.visitVarInsn(Opcodes.LLOAD, state);
        mv.visitMethodInsn(
            Opcodes.INVOKESTATIC, Type.getInternalName(LoopGuard.class), "turn", "(J)J", false);
        mv.visitVarInsn(Opcodes.LSTORE, state);
      }
      super.visitJumpInsn(opcode, target);
    }
  }
}
