package io.polyhold.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.OwnershipException;
import io.polyhold.api.OwningList;
import io.polyhold.audit.OwnershipAudit;
import io.polyhold.testing.Box;
import io.polyhold.testing.Census;
import io.polyhold.testing.Kind;
import io.polyhold.testing.Resource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Size;

/** Random operations on three containers, beside plain lists that model them. */
class ModelTest {
  enum Action {
    ADD,
    ADD_MORE,
    ADD_AGAIN,
    ADOPT,
    INSERT,
    OVERWRITE,
    HAND_OVER,
    REMOVE,
    REMOVE_IF,
    ITERATOR_REMOVE,
    RELEASE,
    TRANSFER,
    TRANSFER_SOME,
    COPY,
    CLEAR
  }

  record Step(Action action, int container, int other, int key) {}

  @Provide
  Arbitrary<List<Step>> steps() {
    Arbitrary<Integer> container = Arbitraries.integers().between(0, 2);
    return Combinators.combine(
            Arbitraries.of(Action.class),
            container,
            container,
            Arbitraries.integers().between(-3, 4))
        .as(Step::new)
        .list()
        .ofMinSize(30)
        .ofMaxSize(120);
  }

  @Property(seed = "20261220", tries = 1500)
  void containersMatchTheirModels(
      @ForAll @Size(3) List<Kind> kinds, @ForAll("steps") List<Step> steps) {
    try (OwnershipAudit audit = OwnershipAudit.start()) {
      run(kinds, steps.subList(0, 30));
    }
    run(kinds, steps);
  }

  private static void run(List<Kind> kinds, List<Step> steps) {
    World world = new World(kinds);
    for (Step step : steps) {
      world.apply(step);
      world.verify();
    }
    world.modelled.forEach(each -> each.box.close());
    world.mine.forEach(Resource::close);
    world.census.assertAllClosedOnce();
  }

  private static final class Modelled {
    final Kind kind;
    final Box box;
    final List<Resource> model = new ArrayList<>();
    final List<Class<?>> classes = new ArrayList<>();

    Modelled(Kind kind) {
      this.kind = kind;
      this.box = kind.of();
    }

    boolean refuses(Resource element) {
      return kind.refusesDuplicates && model.contains(element);
    }

    boolean holds(Resource element) {
      return model.stream().anyMatch(each -> each == element);
    }

    boolean insert(Resource element) {
      if (refuses(element)) {
        return false;
      }
      if (!classes.contains(element.getClass())) {
        classes.add(element.getClass());
      }
      int lastEqual = model.lastIndexOf(element);
      model.add(
          kind.order == Kind.Order.BY_KEY && lastEqual >= 0 ? lastEqual + 1 : model.size(),
          element);
      if (kind.order == Kind.Order.SORTED) {
        model.sort(null);
      } else if (kind.order == Kind.Order.BY_CLASS) {
        model.sort(Comparator.comparing(each -> classes.indexOf(each.getClass())));
      }
      return true;
    }
  }

  private static final class World {
    final Census census = new Census();
    final List<Modelled> modelled;

    /** Alive, and the test's to close. */
    final Set<Resource> mine = Collections.newSetFromMap(new IdentityHashMap<>());

    World(List<Kind> kinds) {
      modelled = kinds.stream().map(Modelled::new).toList();
    }

    Resource fresh(int key) {
      Resource resource = census.make(key);
      mine.add(resource);
      return resource;
    }

    void apply(Step step) {
      Modelled it = modelled.get(step.container());
      int index = it.model.isEmpty() ? -1 : Math.floorMod(step.key(), it.model.size());
      switch (step.action()) {
        case ADD, ADD_MORE -> add(it, fresh(step.key()));
        case ADOPT -> {
          Resource element = census.make(step.key());
          assertThat(it.box.adopt(element)).isEqualTo(it.insert(element));
        }
        case REMOVE -> {
          Resource probe = fresh(step.key());
          assertThat(it.box.view().remove(probe)).isEqualTo(it.model.remove(probe));
        }
        case REMOVE_IF -> {
          Predicate<Resource> which = each -> each.key == step.key() || each.key == -step.key();
          assertThat(it.box.view().removeIf(which)).isEqualTo(it.model.removeIf(which));
        }
        case TRANSFER, TRANSFER_SOME -> transfer(modelled.get(step.other()), it, step);
        case COPY -> {
          Box copy = it.box.copy();
          assertThat(List.copyOf(copy.view())).isEqualTo(it.model);
          copy.close();
        }
        case CLEAR -> {
          if (step.other() == 0) {
            it.box.view().clear();
            it.model.clear();
          }
        }
        default -> {
          if (index >= 0) {
            applyAt(it, index, step);
          }
        }
      }
    }

    private void applyAt(Modelled it, int index, Step step) {
      Resource element = it.model.get(index);
      OwningList<Resource> list = it.box.collection() instanceof OwningList<Resource> l ? l : null;
      if (step.action() == Action.ADD_AGAIN) {
        add(it, element);
      } else if (step.action() == Action.ITERATOR_REMOVE) {
        Iterator<Resource> cursor = it.box.view().iterator();
        IntStream.rangeClosed(0, index).forEach(i -> cursor.next());
        cursor.remove();
        it.model.remove(index);
      } else if (step.action() == Action.RELEASE) {
        release(it, index);
      } else if (step.action() == Action.INSERT && list != null) {
        it.model.add(index, census.make(step.key()));
        list.add(index, it.model.get(index));
      } else if (step.action() == Action.OVERWRITE && list != null) {
        it.model.set(index, step.other() == 0 ? it.model.get(0) : census.make(step.key()));
        list.overwrite(index, it.model.get(index));
      } else if (step.action() == Action.OVERWRITE && it.box.map() != null) {
        it.model.set(index, step.other() == 0 ? element : census.make(element.key));
        it.box.map().overwrite(element.mapKey(), it.model.get(index));
      } else if (step.action() == Action.HAND_OVER && (list != null || it.box.map() != null)) {
        assertThat(list != null ? list.remove(index) : it.box.map().remove(element.mapKey()))
            .isSameAs(element);
        it.model.remove(index);
        if (!it.holds(element)) {
          mine.add(element);
        }
      }
    }

    private void add(Modelled it, Resource element) {
      boolean stored = it.insert(element);
      assertThat(it.box.add(element)).isEqualTo(stored);
      if (stored) {
        mine.remove(element);
      }
    }

    private void release(Modelled it, int index) {
      Resource element = it.model.get(index);
      if (it.model.stream().filter(each -> each == element).count() > 1) {
        assertThatThrownBy(() -> it.box.view().releaseInstance(element).close())
            .isInstanceOf(OwnershipException.class);
      } else {
        mine.add(it.box.view().releaseInstance(element).release());
        it.model.remove(index);
      }
    }

    private void transfer(Modelled source, Modelled target, Step step) {
      if (source == target) {
        return;
      }
      boolean some = step.action() == Action.TRANSFER_SOME && target.box.collection() != null;
      Predicate<Resource> which = each -> !some || each.key < step.key();
      List<Resource> moving = new ArrayList<>();
      List<Resource> staying = new ArrayList<>();
      for (Resource each : source.model) {
        boolean refused =
            target.refuses(each) || (target.kind.refusesDuplicates && moving.contains(each));
        (which.test(each) && !refused ? moving : staying).add(each);
      }
      Supplier<Integer> transfer =
          () ->
              some
                  ? target.box.collection().transferFrom(source.box.view(), which)
                  : target.box.transferFrom(source.box);
      if (moving.stream().anyMatch(each -> staying.stream().anyMatch(other -> other == each))) {
        assertThatThrownBy(transfer::get).isInstanceOf(OwnershipException.class);
      } else {
        assertThat(transfer.get()).isEqualTo(moving.size());
        moving.forEach(target::insert);
        source.model.clear();
        source.model.addAll(staying);
      }
    }

    void verify() {
      Set<Resource> alive = Collections.newSetFromMap(new IdentityHashMap<>());
      alive.addAll(mine);
      for (Modelled it : modelled) {
        if (it.kind.order == Kind.Order.UNSPECIFIED) {
          assertThat(Census.names(it.box.view())).hasSameElementsAs(Census.names(it.model));
          it.model.sort(Comparator.comparing(List.copyOf(it.box.view())::indexOf));
        }
        it.box.assertHolds(it.model.toArray(Resource[]::new));
        alive.addAll(it.model);
      }
      assertThat(census.made()).allMatch(each -> each.closes == (alive.contains(each) ? 0 : 1));
    }
  }
}
