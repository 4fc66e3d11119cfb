#pragma once

#include "thermarover/cloud/point_cloud.hpp"

#include <vtkNew.h>

#include <memory>

class vtkActor;
class vtkPlane;
class vtkRenderer;

namespace thermarover::gui {

/// A cloud in a VTK scene, in full and as a thinned copy that is quick enough to turn without a graphics card.
class CloudActors {
public:
    explicit CloudActors(vtkRenderer& renderer);
    ~CloudActors();

    /// Takes null to show nothing. `colours` has one entry a point.
    void show(std::shared_ptr<const PointCloud> cloud, const std::vector<Rgb>& colours);
    void setMoving(bool moving);
    void setPointSize(double pixels);
    /// Hides the points whose z offset is greater.
    void setCeiling(double offset);

private:
    std::shared_ptr<const PointCloud> cloud_; ///< VTK reads the positions in place.
    vtkNew<vtkActor> full_;
    vtkNew<vtkActor> thinned_;
    vtkNew<vtkPlane> ceiling_;
};

} // namespace thermarover::gui
