package io.github.sapdbjdbc.hibernate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The forms that the kernel gets right. The sandbox has none of its faults with joins, so JoinsIT cannot tell there. */
class JoinRewriterTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            A a left join B b on b.x<a.x | A a left join B b on a.x>b.x
            A a left join B b on a.x=b.x and b.y=? | A a left join B b on a.x=b.x and b.y=?
            A a left join B b on a.x=b.x and b.y between ? and 2 | A a left join (select * from B b where b.y between ? and 2) b on a.x=b.x
            A a left join B b on a.x=b.x left join C c on b.y=c.y where c.z>1 | A a join B b on a.x=b.x join C c on b.y=c.y where c.z>1
            A a left join B b on a.x=b.x where a.y=1 and abs(b."y")=1 order by 1 | A a left join B b on a.x=b.x where a.y=1 and (abs(b."y")=1 or b."y" is null and b."y" is not null) order by 1
            A a left join B b on a.x=b.x where b.y>all(select 1 from C c) | A a left join B b on a.x=b.x where (b.y>all(select 1 from C c) or b.y is null and b.y is not null)
            A a left join B b on b.x=a.x and a.x=? | A a left join B b on a.x=b.x and b.x=?
            A a right join B b on a.x=b.x | B b left join A a on b.x=a.x
            A a left join (B b join C c on b.y=c.y) on a.x=c.x order by b.z | A a left join (select c.x c0,b.z c1 from B b join C c on b.y=c.y) jb on a.x=jb.c0 order by jb.c1
            (select a.x x from A a left join B b on a.x=b.x) d join C c on d.x=c.x | (select a.x x from A a left join B b on a.x=b.x) d join C c on d.x=c.x left join dual idle_ on idle_.dummy is null
            """)
    void rewrites(String given, String expected) {
        assertThat(JoinRewriter.rewrite("select 1 from " + given)).isEqualTo("select 1 from " + expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "select ' left join B b on b.x=a.x' from A a",
                "/* from A a right join B b */ select a.x from A a left join B b on a.x=b.x where a.y='b.y or (' with lock exclusive",
                "select case when b.x is null then 1 end from A a left join B b on a.x=b.x union all select 2 from C c"
            })
    void leavesAlone(String sql) {
        assertThat(JoinRewriter.rewrite(sql)).isEqualTo(sql);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A a left join B b on b.x+?=a.x+? | anything but a comparison
            A a left join B b on a.x=b.x and b.y=? and b.z in (?) | put it first
            (select ? x from A a) d right join (select ? x from B b) e on d.x=e.x | written as a left join
            A a left join B b on a.x=b.x with lock (ignore) exclusive | cannot skip locked rows
            """)
    void refusesWhatWouldChangeItsMeaning(String given, String message) {
        assertThatThrownBy(() -> JoinRewriter.rewrite("select 1 from " + given)).hasMessageContaining(message);
    }
}
