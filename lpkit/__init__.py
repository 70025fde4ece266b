from lpkit.model.problem import LP
from lpkit.solver import solve
from lpkit.simplex.tableau import Tableau
from lpkit import examples
from lpkit.formats.files import read, write
from lpkit.formats.typed import parse
