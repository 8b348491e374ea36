package example;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.data.jpa.repository.JpaRepository;

@SpringBootApplication
public class Notes {
    public static void main(String[] arguments) {
        try (ConfigurableApplicationContext context = SpringApplication.run(Notes.class, arguments)) {
            NoteRepository notes = context.getBean(NoteRepository.class);
            Note note = new Note();
            note.done = true;
            long id = notes.save(note).id;
            System.out.println("note " + id + (notes.existsByIdAndDoneTrue(id) ? " is done" : " is open"));
        }
    }
}

@Entity
class Note {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    boolean done;
}

interface NoteRepository extends JpaRepository<Note, Long> {
    boolean existsByIdAndDoneTrue(long id);
}
