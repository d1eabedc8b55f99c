import Spec.Query

namespace Spec

def commands (_script : ByteArray) : List Command := []

def queries (script : ByteArray) : List Query := queriesOf (commands script)

end Spec
