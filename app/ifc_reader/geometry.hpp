#pragma once

#include "thermarover/building_model/model.hpp"

#include <map>
#include <memory>

class IfcGeometricRepresentationItem;
class IfcLengthMeasure;
class IfcMappedItem;
class IfcProduct;
class IfcRepresentation;
class RepresentationConverter;
class UnitConverter;

namespace thermarover::ifc {

struct Placement {
    bim::Vertex origin;
    Point2 axis{1, 0};
};

struct Body {
    std::vector<bim::Face> faces;
    bool whole = true; ///< False if a part of it could not be read.
};

/// The shapes of products, in metres and in the model's frame.
class Geometry {
public:
    explicit Geometry(const std::shared_ptr<UnitConverter>& units);

    std::optional<double> metresOf(const IfcLengthMeasure* length) const;
    Placement placementOf(const IfcProduct& product) const;
    /// Its openings are not cut out, which would be most of the work.
    Body bodyOf(const IfcProduct& product);

private:
    const Body& bodyOf(const IfcRepresentation& representation);
    Body bodyOf(const IfcMappedItem& item);
    Body bodyOf(const std::shared_ptr<IfcGeometricRepresentationItem>& item) const;

    std::shared_ptr<RepresentationConverter> converter_;
    double metresPerUnit_;
    /// All doors or desks of one type share a representation.
    std::map<const IfcRepresentation*, Body> bodies_;
    std::size_t faceCount_ = 0;
};

} // namespace thermarover::ifc
