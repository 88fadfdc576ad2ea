CFLAGS=-Wall -O2
OBJECTS=main.o greet.o

greeter: $(OBJECTS)
	$(CC) -o $@ $(OBJECTS)

main.o: main.c greet.h
greet.o: greet.c greet.h

run: greeter
	./greeter

clean:
	rm -f greeter $(OBJECTS)
