#include "bcf_archive.hpp"
#include "job_facts.hpp"

#include "thermarover/work_orders/handing_over.hpp"
#include "thermarover/work_orders/work_orders.hpp"

#include <fmt/format.h>
#include <pugixml.hpp>

#include <QBuffer>
#include <QDateTime>
#include <QRegularExpression>
#include <QUuid>
#include <algorithm>
#include <sstream>

namespace thermarover {
namespace work {
namespace {

/// The usual words of BCF for each WorkState.
constexpr std::array topicStatuses{"Open", "In Progress", "Resolved", "Closed", "ReOpened", "Closed"};
constexpr const char* bcfAuthor = "Thermarover";

/// XML cannot hold control characters, even escaped.
std::string xmlText(const std::string& text) {
    static const QRegularExpression forbidden(R"([\x{0}-\x{8}\x{B}\x{C}\x{E}-\x{1F}\x{FFFE}\x{FFFF}])");
    return QString::fromStdString(text).remove(forbidden).toStdString();
}

void addText(pugi::xml_node parent, const char* name, const std::string& text) {
    if (!text.empty()) {
        parent.append_child(name).text() = xmlText(text).c_str();
    }
}

void addVector(pugi::xml_node parent, const char* name, const Point3& vector) {
    const pugi::xml_node node = parent.append_child(name);
    addText(node, "X", fmt::format("{:.6f}", vector[0]));
    addText(node, "Y", fmt::format("{:.6f}", vector[1]));
    addText(node, "Z", fmt::format("{:.6f}", vector[2]));
}

std::string bytesOf(pugi::xml_document& document) {
    pugi::xml_node declaration = document.prepend_child(pugi::node_declaration);
    declaration.append_attribute("version") = "1.0";
    declaration.append_attribute("encoding") = "UTF-8";
    std::ostringstream stream;
    document.save(stream, "  ");
    return stream.str();
}

std::string bcfTime(double unixTime) {
    return QDateTime::fromSecsSinceEpoch(std::llround(unixTime), Qt::UTC).toString(Qt::ISODate).toStdString();
}

/// The same in every export, so that other programs update a part and do not add it again.
std::string guidOfPart(const WorkOrder& order, const std::string& part) {
    return QUuid::createUuidV5(QUuid::fromString(order.guid), QByteArray::fromStdString(part))
        .toString(QUuid::WithoutBraces)
        .toStdString();
}

void addTopic(pugi::xml_node markup, const JobFacts& job) {
    const WorkOrder& order = *job.order;
    pugi::xml_node topic = markup.append_child("Topic");
    topic.append_attribute("Guid") = order.guid.c_str();
    topic.append_attribute("TopicType") = "Issue";
    topic.append_attribute("TopicStatus") = topicStatuses.at(static_cast<std::size_t>(order.state));
    addText(topic, "Title", order.title.empty() ? fmt::format("Job {}", order.number) : order.title);
    if (job.severity) {
        addText(topic, "Priority", capitalised(findingSeverityNames(*job.severity)));
    }
    addText(topic, "Index", std::to_string(order.number));
    addText(topic, "Labels", order.finding > 0 ? "Thermography" : "Accessibility");
    if (order.simulated) {
        addText(topic, "Labels", "Simulated");
    }
    addText(topic, "CreationDate", bcfTime(order.history.front().time));
    addText(topic, "CreationAuthor", bcfAuthor);
    addText(topic, "ModifiedDate", bcfTime(order.history.back().time));
    addText(topic, "ModifiedAuthor", bcfAuthor);
    if (!order.due.empty()) {
        // Noon is the same day in nearly every time zone.
        addText(topic, "DueDate", order.due + "T12:00:00Z");
    }
    addText(topic, "AssignedTo", order.owner);
    std::string description = job.place + "\n" + order.description;
    if (job.loss.watts) {
        description += "\n" + job.loss.describe();
    }
    if (order.cost) {
        description += fmt::format("\nCost: {:.2f}", *order.cost);
    }
    addText(topic, "Description", std::string(trimmed(description)));
}

std::string markupOf(const JobFacts& job) {
    const WorkOrder& order = *job.order;
    pugi::xml_document document;
    pugi::xml_node markup = document.append_child("Markup");
    addTopic(markup, job);
    for (std::size_t step = 1; step < order.history.size(); ++step) {
        const WorkEvent& event = order.history[step];
        // A comment that came from another program goes back under its own id.
        const bool isForeign = !QUuid::fromString(event.source).isNull();
        pugi::xml_node comment = markup.append_child("Comment");
        comment.append_attribute("Guid") = (isForeign ? event.source : guidOfPart(order, std::to_string(step))).c_str();
        addText(comment, "Date", bcfTime(event.time));
        addText(comment, "Author", bcfAuthor);
        addText(comment, "Comment",
                isForeign ? event.text : std::string(trimmed(describe(event.state) + ". " + event.text)));
    }
    pugi::xml_node viewpoint = markup.append_child("Viewpoints");
    viewpoint.append_attribute("Guid") = guidOfPart(order, "viewpoint").c_str();
    addText(viewpoint, "Viewpoint", "viewpoint.bcfv");
    addText(viewpoint, "Snapshot", "snapshot.png");
    return bytesOf(document);
}

std::string viewpointOf(const Project& project, const JobFacts& job) {
    static const QRegularExpression ifcGuid("^[0-9A-Za-z_$]{22}$");
    pugi::xml_document document;
    pugi::xml_node info = document.append_child("VisualizationInfo");
    info.append_attribute("Guid") = guidOfPart(*job.order, "viewpoint").c_str();
    pugi::xml_node components = info.append_child("Components");
    if (ifcGuid.match(QString::fromStdString(job.globalId)).hasMatch()) {
        components.append_child("Selection").append_child("Component").append_attribute("IfcGuid") =
            job.globalId.c_str();
    }
    components.append_child("Visibility").append_attribute("DefaultVisibility") = true;

    const Pose3 T_model_map = modelPoseOf(project, job.order->floor);
    const double length = std::max(1e-9, distance(job.eye, job.target));
    const Point3 ahead{(job.target[0] - job.eye[0]) / length, (job.target[1] - job.eye[1]) / length,
                       (job.target[2] - job.eye[2]) / length};
    // At right angles to the view, and as near to the vertical as that allows.
    const Point2 level{ahead[0], ahead[1]};
    const Point3 up{-ahead[2] * unit(level).x, -ahead[2] * unit(level).y, norm(level)};
    const pugi::xml_node camera = info.append_child("PerspectiveCamera");
    addVector(camera, "CameraViewPoint", T_model_map * job.eye);
    addVector(camera, "CameraDirection", T_model_map.rotate(ahead));
    addVector(camera, "CameraUpVector", T_model_map.rotate(up));
    addText(camera, "FieldOfView", "60");
    return bytesOf(document);
}

std::string pngOf(const QImage& image) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    image.save(&buffer, "PNG");
    return buffer.data().toStdString();
}

/// The words that other programs then offer for these topics.
std::string extensionSchema() {
    pugi::xml_document document;
    pugi::xml_node schema = document.append_child("schema");
    schema.append_attribute("xmlns") = "http://www.w3.org/2001/XMLSchema";
    pugi::xml_node redefine = schema.append_child("redefine");
    redefine.append_attribute("schemaLocation") = "markup.xsd";
    const auto addType = [&](const char* name, std::initializer_list<const char*> values) {
        pugi::xml_node type = redefine.append_child("simpleType");
        type.append_attribute("name") = name;
        pugi::xml_node restriction = type.append_child("restriction");
        restriction.append_attribute("base") = name;
        for (const char* value : values) {
            restriction.append_child("enumeration").append_attribute("value") = value;
        }
    };
    addType("TopicType", {"Issue"});
    addType("TopicStatus", {"Open", "In Progress", "Resolved", "Closed", "ReOpened"});
    addType("TopicLabel", {"Thermography", "Accessibility", "Simulated"});
    addType("Priority", {"Low", "Medium", "High"});
    return bytesOf(document);
}

ArchiveFiles filesOfProject(const Project& project) {
    pugi::xml_document version;
    version.append_child("Version").append_attribute("VersionId") = "2.1";
    addText(version.first_child(), "DetailedVersion", "2.1");
    pugi::xml_document extension;
    pugi::xml_node root = extension.append_child("ProjectExtension");
    pugi::xml_node about = root.append_child("Project");
    about.append_attribute("ProjectId") = guidOfPart(project.workOrders.front(), "project").c_str();
    addText(about, "Name", project.name);
    addText(root, "ExtensionSchema", "extensions.xsd");
    return {
        {"bcf.version", bytesOf(version)}, {"project.bcfp", bytesOf(extension)}, {"extensions.xsd", extensionSchema()}};
}

} // namespace
} // namespace work

void writeBcf(const Project& project, std::span<const WorkOrder* const> jobs, const std::filesystem::path& file,
              const Progress& progress) {
    using namespace work;
    if (jobs.empty()) {
        throw InputError("there are no jobs to hand over", "Make a job of a finding or a barrier first.");
    }
    ArchiveFiles files = filesOfProject(project);
    std::size_t done = 0;
    for (const JobFacts& job : factsOf(project, jobs)) {
        progress.step(done++, jobs.size()).report(0, "Writing the jobs");
        files[job.order->guid + "/markup.bcf"] = markupOf(job);
        files[job.order->guid + "/viewpoint.bcfv"] = viewpointOf(project, job);
        files[job.order->guid + "/snapshot.png"] = pngOf(snapshotOf(project, job));
    }
    writeArchive(files, file);
}

} // namespace thermarover
