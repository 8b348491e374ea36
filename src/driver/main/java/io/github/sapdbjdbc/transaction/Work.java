/** Something that talks to the kernel. */
@FunctionalInterface
public interface Work<T> {
    T run() throws SQLException, IOException;
}
