"""What a rule book declares of itself. Documents and panels need it without the book's checks."""

from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any, ClassVar, Self

from .declaration import Item
from .fields import declared

if TYPE_CHECKING:
    from .vessel import Vessel


@dataclass(frozen=True, eq=False, kw_only=True)
class BookFields(Item):
    """A book derives from this to declare the Vessel's fields that only it uses. Their names are saved in documents."""

    needs_parts: ClassVar[bool] = False

    @classmethod
    def kind_name(cls) -> str:
        return "Vessel"

    @classmethod
    def of(cls, vessel: "Vessel") -> Self:
        """As they are entered on this vessel."""
        return vessel.book_fields(cls)


@dataclass(frozen=True)
class BookDeclaration:
    name: str  # saved in documents
    title: str
    short_title: str  # beside its tick in the Vessel's panel
    edition: str
    order: int = 100  # in lists of the books
    shared_fields: tuple[str, ...] = ()  # those of the Vessel's `for_some_books` fields that it uses
    own_fields: type[BookFields] = BookFields


_DECLARED: dict[str, BookDeclaration] = {}


def declare_book(book: BookDeclaration) -> None:
    _DECLARED[book.name] = book


def declared_books() -> dict[str, BookDeclaration]:
    """By name. Importing `rules.books` declares them."""
    return {book.name: book for book in sorted(_DECLARED.values(), key=lambda book: (book.order, book.name))}


def used_by(book: str, field: Any) -> Any:
    """Marks a field of an item that is offered only where the vessel has this book."""
    details: dict[str, Any] = asdict(field.metadata["spec"]) | {"books": (book,)}
    return declared(**details)


def inland(field: Any) -> Any:
    return used_by("inland-iii", field)


def boats(field: Any) -> Any:
    return used_by("motor-boats-ii", field)
