#include "gui/monitor/recipients_dialog.hpp"

#include "gui/widgets/common/buttoned_table.hpp"
#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/link/address.hpp"
#include "thermarover/notifications/notice.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QCoreApplication>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QLineEdit>
#include <QPointer>
#include <QVBoxLayout>

namespace thermarover::gui {
namespace {

struct Recipients {
    Q_DECLARE_TR_FUNCTIONS(Recipients)
};

enum class Way { Mail, Webhook, Mqtt };

QLineEdit* addLine(Form& form, const QString& label, const QString& tip, const QString& placeholder = {}) {
    QLineEdit* field = form.addText(label, tip, [](const QString&) {});
    field->setPlaceholderText(placeholder);
    return field;
}

std::string typedIn(const QLineEdit* field) {
    return field->text().trimmed().toStdString();
}

/// The rows of a mail server or a broker. Returns what makes their address.
std::function<std::string()> addServerRows(Form& form, Way way, QLineEdit*& password) {
    const bool isMail = way == Way::Mail;
    QLineEdit* to = isMail ? addLine(form, Recipients::tr("To"),
                                     Recipients::tr("One or more e-mail addresses, with commas between them"))
                           : addLine(form, Recipients::tr("Topic"),
                                     Recipients::tr("The topic that notices are published on"), "building/rounds");
    QLineEdit* from =
        isMail ? addLine(form, Recipients::tr("From"), Recipients::tr("The address that the e-mails come from"))
               : nullptr;
    QLineEdit* host = addLine(form, isMail ? Recipients::tr("Mail server") : Recipients::tr("Broker"),
                              Recipients::tr("Its name or IP address"));
    QDoubleSpinBox* port = form.addNumber(Recipients::tr("Port"), {}, {0, 65535}, [](double) {});
    port->setSpecialValueText(Recipients::tr("The usual one"));
    QCheckBox* encrypted =
        form.addSwitch(Recipients::tr("Encrypted"),
                       Recipients::tr("Switch it off only for a server in your own network"), [](bool) {});
    encrypted->setChecked(true);
    QLineEdit* user =
        addLine(form, Recipients::tr("User"), Recipients::tr("Leave it empty if the server asks for none"));
    password = addLine(form, Recipients::tr("Password"),
                       Recipients::tr("It is stored in a file that only you can read, and never in the project"));
    password->setEchoMode(QLineEdit::Password);
    return [=] {
        constexpr int implicitTlsPort = 465;
        Address address{encrypted->isChecked() ? "mqtts" : "mqtt", typedIn(user), typedIn(host)};
        if (port->value() > 0) {
            address.port = qRound(port->value());
        }
        if (isMail) {
            address.scheme = address.port == implicitTlsPort ? "smtps" : "smtp";
            address.setOption("from", typedIn(from));
            address.setOption("to", to->text().replace(';', ',').remove(' ').toStdString());
            address.setOption("tls", encrypted->isChecked() ? "" : "no");
        } else {
            address.path = "/" + typedIn(to);
        }
        return address.text();
    };
}

void addRecipient(Session& session, QWidget* parent, Way way) {
    auto* form = new Form;
    QLineEdit* name = addLine(*form, Recipients::tr("Name"),
                              Recipients::tr("A name that is in the list already replaces that recipient"),
                              Recipients::tr("Caretaker"));
    QLineEdit* password = nullptr;
    std::function<std::string()> address;
    if (way == Way::Webhook) {
        const QLineEdit* url = addLine(
            *form, Recipients::tr("Address"),
            Recipients::tr("Only its host goes into the project. The rest is stored in a file that only you can read"),
            "https://");
        address = [url] { return typedIn(url); };
    } else {
        address = addServerRows(*form, way, password);
    }
    const QComboBox* told =
        form->addChoice(Recipients::tr("Told of"), {},
                        {Recipients::tr("Every round"), Recipients::tr("Problems and findings")}, [](int) {});
    runCheckedFormDialog(parent, Recipients::tr("Add a recipient"), form, Recipients::tr("Add"), [&] {
        session.editOrThrow(Recipients::tr("Add a recipient"), [&](Project& project) {
            putRecipient(project, typedIn(name), address(), password != nullptr ? password->text().toStdString() : "",
                         told->currentIndex() == 1);
        });
    });
}

void sendTest(Session& session, const Recipient& recipient, const QPointer<QLabel>& result) {
    result->setText(Recipients::tr("Sending a test to %1…").arg(toQt(recipient.name)));
    session.runInBackground(Recipients::tr("Sending a test"), [=](const Project& project, const Progress& progress) {
        QString text = Recipients::tr("The server of %1 has taken the test.").arg(toQt(recipient.name));
        try {
            deliver(testNotice(project), recipient, progress);
        } catch (const NoSolution& error) {
            text = Recipients::tr("%1 was not reached. %2").arg(toQt(recipient.name), error.what());
        }
        return [=] {
            if (result) {
                result->setText(text);
            }
        };
    });
}

} // namespace

void editRecipients(Session& session, QWidget* parent) {
    auto* content = new QWidget;
    auto* list = new ButtonedTable(new Table(
        Recipients::tr("Recipients"), {Recipients::tr("Name"), Recipients::tr("Told of"), Recipients::tr("Address")}));
    QLabel* result = makeNote(Recipients::tr("The service tells these of its rounds, once you have saved the project. "
                                             "What cannot be delivered is tried again for three days."));
    result->setAccessibleName(Recipients::tr("Result of the test"));
    auto* column = new QVBoxLayout(content);
    column->setContentsMargins({});
    column->addWidget(list, 1);
    column->addWidget(result);
    list->addButton(Recipients::tr("Add e-mail…"), {}, [&] { addRecipient(session, content, Way::Mail); });
    list->addButton(Recipients::tr("Add webhook…"), {}, [&] { addRecipient(session, content, Way::Webhook); });
    list->addButton(Recipients::tr("Add MQTT…"), {}, [&] { addRecipient(session, content, Way::Mqtt); });
    list->addRowButton(Recipients::tr("Send a test"), {},
                       [&](int row) { sendTest(session, session.project().recipients.at(row), result); });
    list->addRowButton(Recipients::tr("Remove"), {}, [&](int row) {
        session.edit(Recipients::tr("Remove a recipient"),
                     [&](Project& project) { project.recipients.erase(project.recipients.begin() + row); });
    });
    const auto follow = [&] {
        int row = 0;
        for (const Recipient& each : session.project().recipients) {
            list->table().setRow(
                row++, {toQt(each.name),
                        each.problemsOnly ? Recipients::tr("Problems and findings") : Recipients::tr("Every round"),
                        toQt(each.address)});
        }
        list->table().keepRows(row);
        list->table().fitColumns();
    };
    QObject::connect(&session.document(), &Document::changed, list, follow);
    follow();
    runContentDialog(parent, Recipients::tr("Notifications"), content, {680, 340});
}

} // namespace thermarover::gui
