package io.polyhold.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.CopyException;
import io.polyhold.api.Handlers;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.LazyInitializationException;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.cfg.Configuration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Entities of real Hibernate, over a database in memory. */
class HibernateTest {
  @Entity(name = "Author")
  public static class Author {
    @Id int id;
    String name;

    @OneToMany(mappedBy = "author")
    Set<Book> books = new HashSet<>();

    @ElementCollection Map<String, String> links = new HashMap<>();
    @ElementCollection List<String> prizes = new ArrayList<>();

    public void setName(String name) {
      this.name = name;
    }
  }

  @Entity(name = "Book")
  public static class Book {
    @Id int id;

    @ManyToOne(fetch = FetchType.LAZY)
    Author author;
  }

  private record Shelf(Set<Book> books, List<String> prizes) {}

  private static final Handlers DETACHING =
      TypeHandlers.builder().omit(Session.class).deep().build();

  private static SessionFactory database;

  @BeforeAll
  static void fillDatabase() {
    database =
        new Configuration()
            .addAnnotatedClass(Author.class)
            .addAnnotatedClass(Book.class)
            .setProperty("hibernate.connection.url", "jdbc:h2:mem:copies;DB_CLOSE_DELAY=-1")
            .setProperty("hibernate.hbm2ddl.auto", "create-drop")
            .buildSessionFactory();
    database.inTransaction(
        session -> {
          Author author = new Author();
          author.name = "stored";
          session.persist(author);
          for (int id = 0; id < 20; id++) {
            Book book = new Book();
            book.id = id;
            book.author = author;
            session.persist(book);
          }
        });
  }

  @AfterAll
  static void closeDatabase() {
    database.close();
  }

  @Test
  void aDetachedEntity_keepsItsCollectionsUnloaded() {
    Author author = database.fromSession(session -> session.find(Author.class, 0));

    Bean copy = Bean.deepCopy(new Bean(0, new Shelf(author.books, author.prizes)).and(author));

    Author copied = copy.second();
    assertThat(Stream.of(copied.books, copied.links, copied.prizes).map(Hibernate::isInitialized))
        .containsOnly(false);
    assertThat(copied.books != author.books && copied.books == copy.<Shelf>first().books())
        .isTrue();
  }

  @Test
  void aLoadedCollection_findsTheCopiesOfItsMembers() {
    Author author =
        database.fromSession(
            session -> {
              Author found = session.find(Author.class, 0);
              Hibernate.initialize(found.books);
              return found;
            });

    Author copy = Bean.deepCopy(author);

    assertThat(copy.books)
        .hasSize(20)
        .allMatch(book -> copy.books.contains(book) && book.author == copy);
  }

  @Test
  void anAttachedEntity_isRefusedWithTheAdviceToOmitItsSession() {
    database.inSession(
        session ->
            assertThatThrownBy(() -> Bean.deepCopy(session.find(Author.class, 0)))
                .isInstanceOf(CopyException.class)
                .hasMessageContainingAll(" at Author.", "omit(org.hibernate.Session.class)")
                .hasMessageNotContaining("share"));
  }

  @Test
  void withoutItsSession_aCopyLoadsAndWritesNothing() {
    database.inTransaction(
        session -> {
          Book book = session.find(Book.class, 1);
          Book unloaded = Copies.of(book, DETACHING);
          assertThat(Hibernate.isInitialized(book.author)).isFalse();
          assertThatThrownBy(() -> unloaded.author.setName("edited"))
              .isInstanceOf(LazyInitializationException.class);

          Author loaded = Hibernate.unproxy(book.author, Author.class);
          Copies.of(book, DETACHING).author.setName("edited");
          assertThat(Hibernate.isInitialized(loaded.books)).isFalse();
        });

    assertThat(database.fromSession(session -> session.find(Author.class, 0)).name)
        .isEqualTo("stored");
  }
}
