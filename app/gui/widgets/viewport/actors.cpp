#include "gui/widgets/viewport/actors.hpp"

#include <vtkActor.h>
#include <vtkCellArray.h>
#include <vtkPlane.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>
#include <vtkPolyDataMapper.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>
#include <vtkUnsignedCharArray.h>

namespace thermarover::gui {
namespace {

/// Coloured vertices, each `cellSize` of which make a cell. With a size of zero the cells are left to the caller.
struct Vertices {
    Vertices(std::size_t count, std::size_t cellSize) {
        points->SetNumberOfPoints(static_cast<vtkIdType>(count));
        colours->SetNumberOfComponents(3);
        colours->SetNumberOfTuples(static_cast<vtkIdType>(count));
        cells->AllocateExact(static_cast<vtkIdType>(count / std::max<std::size_t>(cellSize, 1)),
                             static_cast<vtkIdType>(count));
        if (cellSize > 0) {
            for (std::size_t vertex = 0; vertex < count; ++vertex) {
                if (vertex % cellSize == 0) {
                    cells->InsertNextCell(static_cast<int>(cellSize));
                }
                cells->InsertCellPoint(static_cast<vtkIdType>(vertex));
            }
        }
        data->SetPoints(points);
        data->GetPointData()->SetScalars(colours);
    }

    void add(const Offset3& position, const Rgb& colour) {
        points->SetPoint(added, position.data());
        colours->SetTypedTuple(added++, colour.data());
    }

    vtkNew<vtkPoints> points;
    vtkNew<vtkUnsignedCharArray> colours;
    vtkNew<vtkCellArray> cells;
    vtkNew<vtkPolyData> data;
    vtkIdType added = 0;
};

/// Cuts away what lies behind `position` on an axis of a box, seen along `direction`, which is 1 or -1.
void addClippingPlane(vtkMapper& mapper, const Pose3& T_scene_box, int axis, double direction, double position) {
    if (!std::isfinite(position)) {
        return;
    }
    Point3 normal{};
    Point3 corner{};
    normal[axis] = direction;
    corner[axis] = position;
    vtkNew<vtkPlane> plane;
    plane->SetNormal(T_scene_box.rotate(normal).data());
    plane->SetOrigin((T_scene_box * corner).data());
    mapper.AddClippingPlane(plane);
}

} // namespace

Actor::Actor(vtkRenderer& renderer) {
    vtkNew<vtkPolyDataMapper> mapper;
    mapper->SetColorModeToDirectScalars();
    actor_->SetMapper(mapper);
    actor_->GetProperty()->LightingOff();
    renderer.AddActor(actor_);
    showQuads({}, {}, {});
}

Actor::~Actor() = default;

void Actor::showPoints(std::span<const ScenePoint> points, std::span<const ShownCloud> clouds, float pixels) {
    Vertices vertices(points.size(), points.size());
    for (const ScenePoint& point : points) {
        vertices.add(point.position, darkened(clouds[point.part].colourOf(point.point), point.light));
    }
    vertices.data->SetVerts(vertices.cells);
    actor_->GetMapper()->SetInputDataObject(vertices.data);
    actor_->GetProperty()->SetPointSize(pixels);
}

void Actor::showFaces(const PointScene& scene, std::span<const ShownCloud> clouds) {
    std::size_t count = 0;
    for (const PointScene::Part& part : scene.parts) {
        if (!part.cloud->faces.empty()) {
            count += part.cloud->size();
        }
    }
    Vertices vertices(count, 0);
    for (std::size_t part = 0; part < clouds.size(); ++part) {
        const auto& [cloud, pose] = scene.parts[part];
        if (cloud->faces.empty()) {
            continue;
        }
        const ValueTest values(scene.cut.values, *cloud);
        for (const auto& [a, b, c] : cloud->faces) {
            if (values.passes(a) && values.passes(b) && values.passes(c)) {
                vertices.cells->InsertNextCell({vertices.added + a, vertices.added + b, vertices.added + c});
            }
        }
        for (std::size_t vertex = 0; vertex < cloud->size(); ++vertex) {
            vertices.add(offsetFrom({}, pose * cloud->position(vertex)), clouds[part].colourOf(vertex));
        }
    }
    vertices.data->SetPolys(vertices.cells);
    actor_->GetMapper()->SetInputDataObject(vertices.data);
    clipTo(scene.cut);
}

void Actor::showQuads(std::span<const Quad> quads, const Point3& origin, const Cut& cut) {
    Vertices vertices(4 * quads.size(), 4);
    for (const Quad& quad : quads) {
        for (const Point3& corner : quad.corners) {
            vertices.add(offsetFrom(origin, corner), quad.colour);
        }
    }
    vertices.data->SetPolys(vertices.cells);
    actor_->GetMapper()->SetInputDataObject(vertices.data);
    clipTo(cut);
}

void Actor::clipTo(const Cut& cut) {
    vtkMapper* mapper = actor_->GetMapper();
    mapper->RemoveAllClippingPlanes();
    const Pose3 T_scene_box = cut.unturn().inverse();
    for (int axis = 0; axis < 3; ++axis) {
        addClippingPlane(*mapper, T_scene_box, axis, 1, cut.box.min[axis]);
        addClippingPlane(*mapper, T_scene_box, axis, -1, cut.box.max[axis]);
    }
}

void Actor::setLit(bool lit) {
    actor_->GetProperty()->SetLighting(lit);
    const double ambient = lit ? 0.35 : 0;
    actor_->GetProperty()->SetAmbient(ambient);
    actor_->GetProperty()->SetDiffuse(1 - ambient);
}

void Actor::setVisible(bool visible) {
    actor_->SetVisibility(visible);
}

} // namespace thermarover::gui
