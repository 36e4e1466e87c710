"""Writes u = x + 10 y on the points of a mesh, and c = 100 x on its cells, in every form."""

import itertools

import meshio
import numpy as np
from vtkmodules import vtkIOLegacy, vtkIOXML

x, y = np.linspace(0, 1, 61), np.linspace(0, 2, 71)
X, Y = np.meshgrid(x, y, indexing="ij")
points = np.column_stack([X.ravel(), Y.ravel(), 0 * X.ravel()])
corners = np.arange(X.size).reshape(X.shape)[:-1, :-1].ravel()
quads = corners[:, None] + [0, len(y), len(y) + 1, 1]
cells = [("quad", quads[::2]), ("triangle", np.vstack([quads[1::2, :3], quads[1::2][:, [0, 2, 3]]]))]
U = X + 10 * Y
mesh = meshio.Mesh(points, cells, point_data={"u": U.ravel()},
                   cell_data={"c": [100 * points[block, 0].mean(axis=1) for _, block in cells]})

for binary, version in itertools.product([False, True], ["4.2", "5.1"]):
    meshio.vtk.write(f"meshio-{binary}-{version}.vtk", mesh, version, binary=binary)
meshio.vtu.write("meshio-ascii.vtu", mesh, binary=False)
for compression, header in itertools.product([None, "zlib"], ["UInt32", "UInt64"]):
    meshio.vtu.write(f"meshio-{compression}-{header}.vtu", mesh, compression=compression, header_type=header)

reader = vtkIOXML.vtkXMLUnstructuredGridReader()
reader.SetFileName("meshio-None-UInt32.vtu")
reader.Update()
for mode, packed, encoded in itertools.product(range(3), range(2), range(2)):
    writer = vtkIOXML.vtkXMLUnstructuredGridWriter()
    writer.SetInputData(reader.GetOutput())
    writer.SetFileName(f"vtk-{mode}-{packed}-{encoded}.vtu")
    writer.SetDataMode(mode)
    writer.SetCompressorType(packed)
    writer.SetEncodeAppendedData(encoded)
    writer.SetByteOrder(encoded)
    writer.Write()
for kind in (1, 2):
    writer = vtkIOLegacy.vtkUnstructuredGridWriter()
    writer.SetInputData(reader.GetOutput())
    writer.SetFileName(f"vtk-{kind}.vtk")
    writer.SetFileType(kind)
    writer.Write()

np.savez("axes.npz", x=x, y=y, u=U, label="run", dt=0.1)
np.savez_compressed("packed.npz", x=X, y=Y, u=np.asfortranarray(U))
np.save("table.npy", np.column_stack([X.ravel(), Y.ravel(), U.ravel()]))
np.save("records.npy", np.rec.fromarrays([X, Y, U], names="x,y,u"))
np.savetxt("table.txt", np.column_stack([X.ravel(), Y.ravel(), U.ravel()]), header="x y u")
