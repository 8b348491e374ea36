package io.github.sapdbjdbc.spring;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.data.jdbc.autoconfigure.DataJdbcRepositoriesAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.FilterType;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Sort;
import org.springframework.data.domain.Window;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.data.support.WindowIterator;

/** Spring Data JPA on a schema that Flyway has made, with the three plug-ins and no setting for any of them. */
class DataJpaIT {
    @Entity(name = "Note")
    static class Note {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        String title;
        boolean done;
        Integer year;
    }

    interface Notes extends JpaRepository<Note, Long> {
        boolean existsByTitleAndDoneTrue(String title);

        List<Note> findByTitleContainingIgnoreCase(String part);

        Window<Note> findFirst2By(ScrollPosition position, Sort sort);
    }

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration(exclude = DataJdbcRepositoriesAutoConfiguration.class)
    @EnableJpaRepositories(
            considerNestedRepositories = true,
            includeFilters = @ComponentScan.Filter(type = FilterType.ASSIGNABLE_TYPE, classes = Notes.class))
    static class Notebook {}

    @Test
    void aRepositoryStoresFindsPagesAndScrolls() {
        try (ConfigurableApplicationContext context =
                Applications.start(Notebook.class, "spring.jpa.hibernate.ddl-auto=validate")) {
            Notes notes = context.getBean(Notes.class);
            for (String title : List.of("a_1", "Ab1", "c", "d", "e")) {
                Note note = new Note();
                note.title = title;
                note.done = title.length() == 1;
                note.year = title.equals("d") ? null : 2000 + title.length();
                notes.save(note);
            }

            assertThat(List.of(
                            notes.existsById(1L),
                            notes.existsById(9L),
                            notes.existsByTitleAndDoneTrue("c"),
                            notes.existsByTitleAndDoneTrue("Ab1")))
                    .containsExactly(true, false, true, false);
            assertThat(notes.findByTitleContainingIgnoreCase("A_"))
                    .map(note -> note.title)
                    .containsExactly("a_1");
            assertThat(notes.findAll(
                            PageRequest.of(0, 2, Sort.by(Sort.Order.asc("year").nullsFirst(), Sort.Order.desc("id")))))
                    .map(note -> note.title)
                    .containsExactly("d", "e");

            List<String> scrolled = new ArrayList<>();
            WindowIterator.of(position ->
                            notes.findFirst2By(position, Sort.by("title").descending()))
                    .startingAt(ScrollPosition.keyset())
                    .forEachRemaining(note -> {
                        assertThat(scrolled).doesNotContain(note.title);
                        scrolled.add(note.title);
                    });
            assertThat(scrolled).containsExactly("e", "d", "c", "a_1", "Ab1");

            notes.deleteAllByIdInBatch(List.of(1L, 2L));
            assertThat(notes.count()).isEqualTo(3);
        }
    }
}
