#pragma once

#include "gui/widgets/viewport/scene_content.hpp"

#include "thermarover/cloud_display/detail.hpp"

#include <vtkNew.h>

class vtkActor;
class vtkRenderer;

namespace thermarover::gui {

/// Points or polygons in a VTK scene. At first they are unlit, so that their colours match the legend.
class Actor {
public:
    explicit Actor(vtkRenderer& renderer);
    ~Actor();

    void showPoints(std::span<const ScenePoint> points, std::span<const ShownCloud> clouds, float pixels);
    /// The faces of those clouds that are meshes.
    void showFaces(const PointScene& scene, std::span<const ShownCloud> clouds);
    /// The quads are moved by `origin` into the scene, where the box of `cut` clips them.
    void showQuads(std::span<const Quad> quads, const Point3& origin, const Cut& cut);
    void setLit(bool lit);
    void setVisible(bool visible);

private:
    void clipTo(const Cut& cut);
    vtkNew<vtkActor> actor_;
};

} // namespace thermarover::gui
