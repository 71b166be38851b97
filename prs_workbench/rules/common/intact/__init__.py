"""What the books on intact stability share. Nothing here registers a check, or knows a book's clause numbers.

A book's own decorated function calls these with the book's own figures:

- `intact_steps`: D, T, KG and GM, the side that she heels to, the steady heel, and the plot of the levers;
- `windage_steps`: the windage with its allowances, and the ice;
- `rolling`: the factors of the amplitude of roll;
- `standard_conditions`: whether the book's loading conditions are all there;
- `alterations`: when an inclining test is due, and when it may be waived.

`limiting_kg` needs no call from a book. It searches on every criterion that is registered with `BOOK.per_condition`.
"""
