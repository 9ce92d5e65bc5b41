// A FIX client built on QuickFIX C++, which validates all that it reads against its data dictionary.
// It sends each line of its input as a message, with "|" between fields. It prints "logon" for each logon, "got" and
// each application message that passed validation, and "rejected" and each Reject that it sent.
// Arguments: a QuickFIX settings file, and the key for tag 554 if the port needs one.
#include <algorithm>
#include <iostream>
#include <mutex>
#include <sstream>

#include <quickfix/Application.h>
#include <quickfix/MessageStore.h>
#include <quickfix/Session.h>
#include <quickfix/SessionSettings.h>
#include <quickfix/SocketInitiator.h>

class Client : public FIX::NullApplication {
 public:
  explicit Client(std::string key) : key(key) {}

  void onLogon(const FIX::SessionID&) override { print("logon", ""); }

  void fromApp(const FIX::Message& message, const FIX::SessionID&) noexcept override {
    print("got", message.toString());
  }

  void toApp(FIX::Message& message, const FIX::SessionID&) noexcept override { noteReject(message, "j"); }

  void toAdmin(FIX::Message& message, const FIX::SessionID&) override {
    noteReject(message, "3");
    if (message.getHeader().getField(35) == "A" && !key.empty()) {
      message.setField(554, key);
    }
  }

 private:
  void noteReject(const FIX::Message& message, const std::string& type) {
    if (message.getHeader().getField(35) == type) {
      print("rejected", message.toString());
    }
  }

  void print(const std::string& what, std::string message) {
    std::replace(message.begin(), message.end(), '\001', '|');
    std::lock_guard<std::mutex> lock(printing);
    std::cout << what << ' ' << message << std::endl;
  }

  std::string key;
  std::mutex printing;
};

int main(int count, char** arguments) {
  FIX::SessionSettings settings(arguments[1]);
  Client client(count > 2 ? arguments[2] : "");
  FIX::MemoryStoreFactory store;
  FIX::SocketInitiator initiator(client, store, settings);
  initiator.start();
  for (std::string line; std::getline(std::cin, line);) {
    FIX::Message message;
    std::istringstream fields(line);
    for (std::string field; std::getline(fields, field, '|');) {
      int tag = std::stoi(field);
      FIX::FieldMap& part = tag == 35 ? static_cast<FIX::FieldMap&>(message.getHeader()) : message;
      part.setField(tag, field.substr(field.find('=') + 1));
    }
    FIX::Session::sendToTarget(message, *settings.getSessions().begin());
  }
  initiator.stop();
}
