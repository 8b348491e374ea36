package io.github.sapdbjdbc.reliability;

import static io.github.sapdbjdbc.testing.Sql.addBatch;
import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.numbered;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.LockWaits;
import io.github.sapdbjdbc.testing.Threads;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

class CloseFromAnotherThreadIT extends ConnectedTest {
    @Test
    void leavesNoResultOpenAndThrowsNothingElse() throws Exception {
        for (int round = 0; round < 200; round++) {
            Statement statement = connection.createStatement();
            CountDownLatch manyAreOpen = new CountDownLatch(20);
            Future<List<ResultSet>> user = Threads.start(() -> {
                List<ResultSet> results = new ArrayList<>();
                try {
                    while (true) {
                        results.add(statement.getGeneratedKeys());
                        manyAreOpen.countDown();
                    }
                } catch (SQLException e) {
                    assertThat(e.getMessage()).contains("closed");
                    return results;
                }
            });
            manyAreOpen.await();
            statement.close();
            for (ResultSet result : user.get()) {
                assertThat(result.isClosed()).isTrue();
            }
        }
    }

    @Test
    void leavesARunningBatchItsRows() throws Exception {
        numbered(connection, 3);
        Connection holder = connect("autocommit=false");
        execute(holder, "UPDATE NUMBERED SET NAME = 'held' WHERE ID = 1");
        PreparedStatement delete = connection.prepareStatement("DELETE FROM NUMBERED WHERE ID = ?");
        addBatch(delete, 1);
        addBatch(delete, 2);
        Future<int[]> batch = Threads.start(delete::executeBatch);
        LockWaits.await(1, "NUMBERED");

        delete.close();
        holder.rollback();

        assertThat(batch.get()).containsExactly(1, 1);
        assertThat(column(connection, "SELECT ID FROM NUMBERED")).containsExactly(3);
    }
}
