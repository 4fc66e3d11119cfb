#include "gui/viewport/cloud_actors.hpp"

#include <vtkActor.h>
#include <vtkCellArray.h>
#include <vtkFloatArray.h>
#include <vtkPlane.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>
#include <vtkPolyDataMapper.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>
#include <cstring>

namespace thermarover::gui {
namespace {

constexpr std::size_t mostMovingPoints = 150'000;

void showPoints(vtkActor& actor, vtkPoints* points, vtkDataArray* colours, std::size_t stride) {
    // A hash picks within each stride, because a fixed step would leave stripes in a scanner's grid.
    vtkNew<vtkCellArray> vertices;
    const std::size_t count = points->GetNumberOfPoints() / stride;
    vertices->InsertNextCell(static_cast<int>(count));
    for (std::size_t i = 0; i < count; ++i) {
        vertices->InsertCellPoint(static_cast<vtkIdType>(i * stride + (i * 2654435761U >> 8U) % stride));
    }
    vtkNew<vtkPolyData> data;
    data->SetPoints(points);
    data->SetVerts(vertices);
    data->GetPointData()->SetScalars(colours);
    actor.GetMapper()->SetInputDataObject(data);
}

} // namespace

CloudActors::CloudActors(vtkRenderer& renderer) {
    ceiling_->SetNormal(0, 0, -1);
    for (vtkActor* actor : {full_.Get(), thinned_.Get()}) {
        vtkNew<vtkPolyDataMapper> mapper;
        mapper->SetColorModeToDirectScalars();
        mapper->AddClippingPlane(ceiling_);
        actor->SetMapper(mapper);
        // Unlit, so that colours match the legend.
        actor->GetProperty()->LightingOff();
        renderer.AddActor(actor);
    }
    show(nullptr, {});
    setMoving(false);
}

CloudActors::~CloudActors() = default;

void CloudActors::show(std::shared_ptr<const PointCloud> cloud, const std::vector<Rgb>& colours) {
    const auto count = static_cast<vtkIdType>(colours.size());
    vtkNew<vtkFloatArray> positions;
    positions->SetNumberOfComponents(3);
    vtkNew<vtkUnsignedCharArray> shades;
    shades->SetNumberOfComponents(3);
    shades->SetNumberOfTuples(count);
    if (count > 0) {
        positions->SetArray(const_cast<float*>(cloud->offsets.front().data()), 3 * count, 1);
        std::memcpy(shades->GetPointer(0), colours.data(), 3 * colours.size());
    }
    vtkNew<vtkPoints> points;
    points->SetData(positions);
    showPoints(*full_, points, shades, 1);
    showPoints(*thinned_, points, shades, 1 + colours.size() / mostMovingPoints);
    cloud_ = std::move(cloud);
}

void CloudActors::setMoving(bool moving) {
    full_->SetVisibility(!moving);
    thinned_->SetVisibility(moving);
}

void CloudActors::setPointSize(double pixels) {
    full_->GetProperty()->SetPointSize(static_cast<float>(pixels));
    thinned_->GetProperty()->SetPointSize(static_cast<float>(pixels));
}

void CloudActors::setCeiling(double offset) {
    ceiling_->SetOrigin(0, 0, std::min(offset, 1e9));
}

} // namespace thermarover::gui
